<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<customUI xmlns="http://schemas.microsoft.com/office/2009/07/customui">
  <ribbon>
    <tabs>
      <tab id="zfxlTab" label="zfxl">
        <group id="zfxlStart" label="Start here">
          <button id="zfxlWhich" label="Which method?" size="large" imageMso="Help" onAction="ZfxlWhichMethod"/>
          <button id="zfxlImport" label="Import a table" size="large" imageMso="ImportExcel" onAction="ZfxlImportTable"
            supertip="Creates a workbook from a saved CSV, text, .xlsx, .xls or .ods file. The file is not changed."/>
          <button id="zfxlNextLot" label="Start Next Lot" size="large" imageMso="FileNew" onAction="ZfxlStartNextLot"
            supertip="Creates a new workbook with this template's requirement and no test results. This workbook is not changed."/>
        </group>
        {{groups}}
        <group id="zfxlReports" label="Report">
          <button id="zfxlReport" label="Create PDF report" size="large" imageMso="FileSaveAsPdfOrXps" onAction="ZfxlCreateReport"
            supertip="Recalculates this template from its inputs and data, including unsaved changes, and writes the report to be signed."/>
          <button id="zfxlVerify" label="Verify a report" imageMso="ReviewAcceptChange" onAction="ZfxlVerifyReport"
            supertip="Recalculates a PDF report from its attached data, and compares the results."/>
          <button id="zfxlSettings" label="Company and logo" imageMso="PictureInsertFromFile" onAction="ZfxlReportSettings"
            supertip="Sets the company name and the logo for all your reports."/>
        </group>
        <group id="zfxlHelp" label="Help">
          <menu id="zfxlExamples" label="Examples" size="large" imageMso="FileOpen">{{examples}}</menu>
          <button id="zfxlExplain" label="Why this error?" size="large" imageMso="ErrorChecking" onAction="ZfxlExplain"/>
          <button id="zfxlReconnect" label="Reconnect" size="large" imageMso="Refresh" onAction="ZfxlReconnect"/>
          <button id="zfxlSelfTest" label="Self-test" size="large" imageMso="AcceptInvitation" tag="selftest" onAction="ZfxlNewWorkbook"/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>

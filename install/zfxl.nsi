; The per-user installer. build.py defines VERSION, WORK and COMPRESSED.
; Exit status: 0 done, 2 zfxl is in use or files could not be written, 3 the Excel add-in could not be set up.
Target amd64-unicode
!if ${COMPRESSED}
  SetCompressor /SOLID lzma
!else
  SetCompress off
!endif
RequestExecutionLevel user
ManifestDPIAware true
AllowSkipFiles off

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh
!include "${WORK}/files.nsh"

!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\zfxl"
!define RUNTIME "$INSTDIR\zfxl-runtime"
!define ZFXL '"${RUNTIME}\python.exe" -I -m zfxl'
!define EXCEL "SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
!define PUBLISHER "The zfxl project"
!define ICON "$INSTDIR\zfxl.ico"
!define MENU "$SMPROGRAMS\zfxl"

Name "zfxl ${VERSION}"
OutFile "${WORK}/zfxl-setup.exe"
InstallDir "$LOCALAPPDATA\Programs\zfxl"
InstallDirRegKey HKCU "${KEY}" "InstallLocation"
BrandingText "zfxl ${VERSION}"
VIProductVersion "${VERSION}.0"
VIAddVersionKey "ProductName" "zfxl"
VIAddVersionKey "CompanyName" "${PUBLISHER}"
VIAddVersionKey "FileDescription" "zfxl set-up"
VIAddVersionKey "FileVersion" "${VERSION}"
VIAddVersionKey "LegalCopyright" "${PUBLISHER}"

Var FirstStep
Var HasExcel

!define MUI_ICON "${WORK}/zfxl/zfxl.ico"
!define MUI_UNICON "${WORK}/zfxl/zfxl.ico"
!define MUI_WELCOMEPAGE_TEXT "zfxl adds functions and workbooks that demonstrate reliability from tests with no or few failures. They work in Excel and in LibreOffice.$\r$\n$\r$\nzfxl is installed for your user account only. It does not need administrator rights or a network connection.$\r$\n$\r$\nClose Excel and LibreOffice, then press Next."
!define MUI_COMPONENTSPAGE_NODESC
!define MUI_FINISHPAGE_TEXT "$FirstStep$\r$\n$\r$\nIf anything does not work, run Check zfxl from the Start menu."
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_COMPONENTS
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"

; A file that a running program has loaded cannot be opened for writing. Excel keeps xlwings's DLL loaded.
!macro StopIfInUse
  ${Do}
    StrCpy $3 ""
    FindFirst $0 $1 "${RUNTIME}\*.dll"
    ${DoWhile} $1 != ""
      ClearErrors
      FileOpen $2 "${RUNTIME}\$1" a
      ${If} ${Errors}
        StrCpy $3 "in use"
      ${Else}
        FileClose $2
      ${EndIf}
      FindNext $0 $1
    ${Loop}
    FindClose $0
    ${If} $3 == ""
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "zfxl is in use. Close Excel and LibreOffice, then press Retry." /SD IDCANCEL IDCANCEL`
      SetErrorLevel 2
      Abort
    ${EndIf}
  ${Loop}
!macroend

!macro RunZfxl arguments failure
  nsExec::ExecToLog '${ZFXL} ${arguments}'
  Pop $0
  ${If} $0 != 0
    MessageBox MB_ICONEXCLAMATION "${failure}" /SD IDOK
  ${EndIf}
!macroend

!macro DropShortcuts folder
  CreateShortcut "${folder}\Import a table into zfxl.lnk" "${RUNTIME}\pythonw.exe" "-I -m zfxl.apps.desktop.import_table" "${ICON}"
  CreateShortcut "${folder}\Calculate with zfxl.lnk" "${RUNTIME}\pythonw.exe" "-I -m zfxl.apps.desktop.drop" "${ICON}"
  CreateShortcut "${folder}\Create a zfxl PDF report.lnk" "${RUNTIME}\pythonw.exe" "-I -m zfxl.apps.desktop report" "${ICON}"
  CreateShortcut "${folder}\Verify a zfxl report.lnk" "${RUNTIME}\pythonw.exe" "-I -m zfxl.apps.desktop verify" "${ICON}"
!macroend

!macro DeleteDropShortcuts folder
  Delete "${folder}\Import a table into zfxl.lnk"
  Delete "${folder}\Calculate with zfxl.lnk"
  Delete "${folder}\Create a zfxl PDF report.lnk"
  Delete "${folder}\Verify a zfxl report.lnk"
!macroend

Section "zfxl program, templates and manual"
  SectionIn RO
  !insertmacro StopIfInUse
  RMDir /r "${RUNTIME}"
  !insertmacro DeleteShippedFiles
  SetOutPath "$INSTDIR"
  File /r "${WORK}/zfxl/*"
  !insertmacro ProtectTemplates
  StrCpy $FirstStep "No add-in was set up for a spreadsheet program on this PC. Open zfxl templates in the Start menu and fill in a workbook. Then drag the file onto the desktop shortcut Calculate with zfxl."
  WriteUninstaller "$INSTDIR\Uninstall zfxl.exe"
  WriteRegStr HKCU "${KEY}" "DisplayName" "zfxl"
  WriteRegStr HKCU "${KEY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${KEY}" "Publisher" "${PUBLISHER}"
  WriteRegStr HKCU "${KEY}" "DisplayIcon" "${ICON}"
  WriteRegStr HKCU "${KEY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${KEY}" "UninstallString" '"$INSTDIR\Uninstall zfxl.exe"'
  WriteRegStr HKCU "${KEY}" "QuietUninstallString" '"$INSTDIR\Uninstall zfxl.exe" /S'
  WriteRegDWORD HKCU "${KEY}" "NoModify" 1
  WriteRegDWORD HKCU "${KEY}" "NoRepair" 1
  CreateDirectory "${MENU}"
  CreateShortcut "${MENU}\zfxl templates.lnk" "$INSTDIR\Templates\blank"
  CreateShortcut "${MENU}\zfxl examples.lnk" "$INSTDIR\Templates"
  CreateShortcut "${MENU}\zfxl manual.lnk" "$INSTDIR\Manual\index.html"
  CreateShortcut "${MENU}\zfxl in the browser.lnk" "$INSTDIR\zfxl.html" "" "${ICON}"
  CreateShortcut "${MENU}\Check zfxl.lnk" "$INSTDIR\Check zfxl.cmd" "" "${ICON}"
  CreateShortcut "${MENU}\Start the next lot.lnk" "${RUNTIME}\pythonw.exe" "-I -m zfxl.apps.desktop next" "${ICON}"
  CreateShortcut "${MENU}\Upgrade a zfxl workbook.lnk" "${RUNTIME}\pythonw.exe" "-I -m zfxl.apps.desktop upgrade" "${ICON}"
  CreateShortcut "${MENU}\zfxl report settings.lnk" "${RUNTIME}\pythonw.exe" "-I -m zfxl.apps.desktop settings" "${ICON}"
  !insertmacro DropShortcuts "${MENU}"
  !insertmacro DropShortcuts "$DESKTOP"
SectionEnd

Section "Add-in for Excel" ExcelSection
  !insertmacro RunZfxl "install excel" "The Excel add-in could not be set up. Close Excel, and run this installer again."
  ${If} $0 != 0
    SetErrorLevel 3
  ${Else}
    ReadRegStr $1 HKCU "${EXCEL}" ""
    ReadRegStr $2 HKLM "${EXCEL}" ""
    ${If} "$1$2" != ""
      StrCpy $HasExcel "yes"
      StrCpy $FirstStep "Start Excel, open the zfxl tab and press Self-test. The result should be PASS."
    ${EndIf}
  ${EndIf}
SectionEnd

Section "Extension for LibreOffice" LibreOfficeSection
  !insertmacro RunZfxl "install libreoffice" "The LibreOffice extension could not be set up. Close LibreOffice, and run this installer again."
  ${If} $0 == 0
  ${AndIf} $HasExcel == ""
    StrCpy $FirstStep "In the Start menu open zfxl templates, then open selftest.xlsx in LibreOffice. The result should be PASS."
  ${EndIf}
SectionEnd

Function .onInit
  ReadRegStr $0 HKCU "SOFTWARE\LibreOffice\UNO\InstallPath" ""
  ReadRegStr $1 HKLM "SOFTWARE\LibreOffice\UNO\InstallPath" ""
  ReadRegStr $2 HKLM "SOFTWARE\WOW6432Node\LibreOffice\UNO\InstallPath" ""
  ${If} "$0$1$2" == ""
    !insertmacro UnselectSection ${LibreOfficeSection}
    SectionSetText ${LibreOfficeSection} ""
  ${EndIf}
  ${GetParameters} $0
  ClearErrors
  ${GetOptions} $0 "/NOEXCEL" $1
  ${IfNot} ${Errors}
    !insertmacro UnselectSection ${ExcelSection}
  ${EndIf}
  ClearErrors
  ${GetOptions} $0 "/NOLIBREOFFICE" $1
  ${IfNot} ${Errors}
    !insertmacro UnselectSection ${LibreOfficeSection}
  ${EndIf}
FunctionEnd

Section "Uninstall"
  !insertmacro StopIfInUse
  ${If} ${FileExists} "${RUNTIME}\python.exe"
    !insertmacro RunZfxl "uninstall" "An add-in could not be removed. Close Excel and LibreOffice, and uninstall again."
    ; 1 is zfxl's own refusal. A runtime too damaged to start must still be removable.
    ${If} $0 == 1
    ${AndIf} ${Cmd} `MessageBox MB_YESNO "Do you want to stop uninstalling now, so that you can try again later?" /SD IDYES IDYES`
      SetErrorLevel 2
      Abort
    ${EndIf}
  ${EndIf}
  SetOutPath "$TEMP"
  RMDir /r "${RUNTIME}"
  !insertmacro DeleteShippedFiles
  Delete "$INSTDIR\Uninstall zfxl.exe"
  RMDir "$INSTDIR"
  Delete "${MENU}\zfxl templates.lnk"
  Delete "${MENU}\zfxl examples.lnk"
  Delete "${MENU}\zfxl manual.lnk"
  Delete "${MENU}\zfxl in the browser.lnk"
  Delete "${MENU}\Check zfxl.lnk"
  Delete "${MENU}\Start the next lot.lnk"
  Delete "${MENU}\Upgrade a zfxl workbook.lnk"
  Delete "${MENU}\zfxl report settings.lnk"
  !insertmacro DeleteDropShortcuts "${MENU}"
  RMDir "${MENU}"
  !insertmacro DeleteDropShortcuts "$DESKTOP"
  ; Another copy, installed later into another folder, keeps its entry.
  ReadRegStr $0 HKCU "${KEY}" "InstallLocation"
  ${If} $0 == $INSTDIR
    DeleteRegKey HKCU "${KEY}"
  ${EndIf}
SectionEnd

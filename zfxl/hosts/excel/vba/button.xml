<button id="zfxl_{{kind}}" label="{{label}}" imageMso="FileNew" tag="{{kind}}" onAction="ZfxlNewWorkbook"/>

<button id="zfxl_{{id}}" label="{{label}}" supertip="{{question}}" imageMso="FileNew" tag="{{file}}" onAction="ZfxlNewWorkbook"/>

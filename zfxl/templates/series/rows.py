"""What the `series` template works out row by row, and the calls that its sheets share."""

from zfxl.templates.kit.page import GridColumn

METHODS = {"lfg": "LFG", "imp1": "IMP-1", "imp2a": "IMP-2a", "imp2b": "IMP-2b"}


def bound_call(method: str, t: str) -> str:
    return f"ZF_LCB_{method.upper()}(units,test_time,shape,{t},confidence,component,quantity)"


def per_row_columns() -> list[GridColumn]:
    name = "LEFT(@component,200)"
    for space in ('"\u00a0"', '"\u202f"', "CHAR(9)", "CHAR(10)", "CHAR(13)"):
        name = f'SUBSTITUTE({name},{space}," ")'
    key = f"LOWER(TRIM({name}))"
    # MATCH would take * ? and ~ in a name for wildcards.
    for wildcard, stand_in in (("~", "∼"), ("*", "∗"), ("?", "¿")):
        key = f'SUBSTITUTE({key},"{wildcard}","{stand_in}")'
    pooling = 'IF(@first<@k,"pooled: row "&@first,IF(@size>1,"pooled: "&@size&" rows",""))'
    return [
        GridColumn("failed", "Has a failure", "IF(N(@failures)>0,1,0)"),
        GridColumn("key", "Pooling name", f'IF(@component="","",":"&{key})', "shrink"),
        GridColumn("first", "First row of component", 'IF(@used=0,"",IF(@key="",@k,MATCH(@key,@@key,0)))'),
        GridColumn("size", "Rows of component", 'IF(@first=@k,IF(@key="",1,COUNTIF(@@first,@k)),"")'),
        GridColumn("pooling", "Pooling", f'IF(@used=0,"",{pooling})', "small shrink"),
        GridColumn(
            "exposure", "Missions on test", 'IF(@used=0,"",IFERROR(@units*(@test_time/mission_time)^@shape,""))'
        ),
        GridColumn(
            "weight",
            "Weight",
            'IF(@first=@k,IFERROR(MAX(1,N(@quantity))/IF(@size=1,@exposure,SUMIF(@@first,@k,@@exposure)),""),"")',
        ),
        GridColumn("level", "IMP-2b level", 'IF(@used=0,"",IFERROR(_mu/(_mu+INDEX(@@weight,@first)),""))'),
        GridColumn("log_level", "ln level", 'IF(@weight="","",IFERROR(LN(@level),""))'),
        GridColumn("part", "Part of c", 'IF(@weight="","",IFERROR(@weight*LN(1+_mu/@weight),""))'),
        GridColumn("share", "Share", 'IF(@part="","",IFERROR(@part/_parts,""))'),
        GridColumn("order", "Share, ties broken", 'IF(@share="","",@share-@k*1E-13)'),
        GridColumn("low", "Lowest shape", 'IF(@used=0,"",IFERROR(@shape*(1-shape_margin),""))'),
        GridColumn("high", "Highest shape", 'IF(@used=0,"",IFERROR(@shape*(1+shape_margin),""))'),
        *(
            GridColumn(f"plan_{c}", f"Plan: {c}", f'IF(@first=@k,@{c},"")')
            for c in ("test_time", "shape", "cost", "quantity")
        ),
    ]

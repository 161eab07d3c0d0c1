          <node oor:name="m{{number}}" oor:op="replace">
            <prop oor:name="URL" oor:type="xs:string"><value>{{url}}</value></prop>
            <prop oor:name="Title" oor:type="xs:string"><value>{{title}}</value></prop>
            <prop oor:name="Target" oor:type="xs:string"><value>_self</value></prop>
            <prop oor:name="Context" oor:type="xs:string"><value>com.sun.star.sheet.SpreadsheetDocument</value></prop>
          </node>

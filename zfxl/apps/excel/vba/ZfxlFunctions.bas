' The worksheet functions, generated from the catalogue.
Option Explicit
{{functions}}

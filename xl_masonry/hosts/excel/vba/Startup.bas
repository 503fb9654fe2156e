Option Explicit
Option Private Module

Private isDescribed As Boolean

' The help is on the add-in's sheet, because VBA source cannot hold Chinese. Excel refuses this while no workbook is
' visible, so it is tried again whenever one is activated.
Public Sub DescribeFunctions()
    Dim help As Object, rowNumber As Long, place As Long, hints() As String
    If isDescribed Then Exit Sub
    On Error GoTo later
    Set help = ThisWorkbook.Worksheets(1)
    rowNumber = CLng(Setting("first help row"))
    Do While help.Cells(rowNumber, 1).Value <> ""
        ReDim hints(1 To CLng(help.Cells(rowNumber, 3).Value))
        For place = 1 To UBound(hints)
            hints(place) = help.Cells(rowNumber, 3 + place).Value
        Next
        Application.MacroOptions Macro:="'" & ThisWorkbook.Name & "'!" & help.Cells(rowNumber, 1).Value, Description:=help.Cells(rowNumber, 2).Value, Category:=Setting("category"), ArgumentDescriptions:=hints
        rowNumber = rowNumber + 1
    Loop
    isDescribed = True
later:
    ThisWorkbook.Saved = True
End Sub

' A workbook from a colleague carries the path of their add-in in every formula.
Public Sub RepairLinks(ByVal book As Object, ByVal ownPath As String)
    Dim links As Variant, link As Variant, fileName As String
    On Error GoTo done
    fileName = Mid(ownPath, InStrRev(ownPath, "\"))
    links = book.LinkSources(1)
    If IsEmpty(links) Then Exit Sub
    For Each link In links
        If LCase(Right("\" & Replace(link, "/", "\"), Len(fileName))) = LCase(fileName) And LCase(link) <> LCase(ownPath) Then
            book.ChangeLink link, ownPath, 1
        End If
    Next
done:
End Sub

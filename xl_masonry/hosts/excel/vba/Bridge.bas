' The link to Python, through the DLL of xlwings. It reads only the add-in's own sheet, so no workbook can choose what runs.
Option Explicit
Option Private Module

Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal path As LongPtr) As LongPtr
#If Win64 Then
Private Const DLL_SETTING As String = "dll64"
Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-{xlwings}.dll" (ByRef Result As Variant, Optional ByVal Config As String = "", Optional ByVal mode As Long = 1) As Long
#Else
Private Const DLL_SETTING As String = "dll32"
Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-{xlwings}.dll" (ByRef Result As Variant, Optional ByVal Config As String = "", Optional ByVal mode As Long = 1) As Long
#End If

Private isLoaded As Boolean

Public Function Setting(ByVal key As String) As String
    Dim rowNumber As Long
    With ThisWorkbook.Worksheets(1)
        Do
            rowNumber = rowNumber + 1
            If .Cells(rowNumber, 1).Value = key Then Setting = .Cells(rowNumber, 2).Value
        Loop Until Setting <> "" Or .Cells(rowNumber, 1).Value = ""
    End With
End Function

' The DLL starts Python on the first call, and again if it has died.
Public Function AskPython(ByVal moduleName As String, ByVal functionName As String, ByVal values As Variant) As Variant
    Dim server As Variant, dllPath As String
    If Not isLoaded Then
        dllPath = Setting(DLL_SETTING)
        isLoaded = LoadLibraryW(StrPtr(dllPath)) <> 0
    End If
    If XLPyDLLActivateAuto(server, Setting("command"), 1) <> 0 Then Err.Raise 1000, Description:=server
    AskPython = server.CallUDF(moduleName, functionName, values)
End Function

Public Function WizardIsOpen() As Boolean
    On Error Resume Next
    WizardIsOpen = Not Application.CommandBars("Standard").Controls(1).Enabled
End Function

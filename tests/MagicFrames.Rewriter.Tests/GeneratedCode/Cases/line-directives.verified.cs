#pragma checksum "/project/Program.cs" "{ff1816ec-aa5e-4d10-87f7-6f4963833460}" "A2CCBFA174C8206D1E3872D50BD093F67C08D7C2"
#line 1 "/project/Program.cs"
// A method that only hands a task on is timed to that task's end.
await Save();

[Measured]
static Task Save() 
#line hidden
 { 
#line (5, 23) - (5, 35) 70 "/project/Program.cs"
var __mfMeasure1 = __mfSitesOfMain_6cddfab792ab515d.F1.Start(); try {
#line (5, 23) - (5, 35) 65 "/project/Program.cs"
return __mfMeasure1.Until((global::System.Threading.Tasks.Task)(Task.Delay(1)));
#line hidden
 } finally { __mfMeasure1.Stop(); } }
 partial class Program { [global::System.Runtime.CompilerServices.CompilerGenerated] private static class __mfSitesOfMain_6cddfab792ab515d {
internal static readonly global::MagicFrames.CompilerServices.MeasuredMethod F1 = global::MagicFrames.CompilerServices.MeasuredMethod.Named("Save");
} }
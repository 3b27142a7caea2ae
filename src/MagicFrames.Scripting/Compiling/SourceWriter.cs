using MagicFrames.Scripting.Callers;
using MagicFrames.Scripting.Parsing;
using MagicFrames.Scripting.Scopes;

namespace MagicFrames.Scripting.Compiling;

/// <summary>Writes the class round a text, with a cell and a property for each variable that the text uses.</summary>
/// <example>
/// <c>Code.Eval&lt;int&gt;("a + 1")</c> becomes, after the caller's usings:
/// <code>
/// public class __Entry0
/// {
///     public struct __Code
///     {
///         int __Body() { int __result = a + 1; return __result; }
///
///         Cell&lt;int&gt; __cell0;
///         int a { get { return __cell0.Value; } set { __cell0.Value = value; } }
///
///         public static int __Run(Frame frame, object[] slots)
///         {
///             __Code code = new __Code();
///             code.__cell0 = new Cell&lt;int&gt;(frame, slots[0]);
///             return code.__Body();
///         }
///     }
/// }
/// </code>
/// </example>
internal sealed class SourceWriter
{
    public const string CodeType = "__Code";
    public const string EntryPoint = "__Run";

    private const string Support = "global::MagicFrames.CompilerServices.";

    private readonly CompileRequest request;
    private readonly ParsedCode code;
    private readonly ParsedCode[] earlier;
    private readonly NameBinder binder;
    private readonly AnonymousTypes anonymous;
    private readonly List<(string Import, TextSpan Span)> imports = [];

    public SourceWriter(CompileRequest request)
    {
        this.request = request;
        code = request.Code;
        earlier = request.History?.DefinitionsFor(code) ?? [];
        var declared = earlier.Append(code).SelectMany(each => each.Names.TopLevel).ToHashSet();
        declared.UnionWith(request.History?.TypeNames ?? []);
        binder = new NameBinder(request, declared);
        anonymous = new AnonymousTypes(request);
        WriteFile();
    }

    public MappedText Text { get; } = new();

    public IReadOnlyList<CodeError> Errors => binder.Errors;

    public IEnumerable<ScopeVariable> Lent => binder.Lent;

    /// <summary>Where the last expression lies in the generated text.</summary>
    public TextSpan Value { get; private set; }

    /// <summary>The position of an empty statement that follows all of the code.</summary>
    public int End { get; private set; }

    private string ResultType =>
        request.IsAsync
            ? $"global::System.Threading.Tasks.Task<{request.Types.Write(request.Result)}>"
            : request.Types.Write(request.Result);

    private string Async => request.IsAsync ? "async " : "";

    public CSharpCompilation Compilation()
    {
        var empty = request.References.Empty;
        if (request.History is { } history)
        {
            empty = empty.WithAssemblyName(history.NextAssemblyName);
        }

        return empty.AddSyntaxTrees(SyntaxFactory.ParseSyntaxTree(Text.ToString(), CodeParser.Options));
    }

    /// <summary>The caller's using directive at a generated position, if there is one.</summary>
    public string? ImportAt(int position) => imports.Find(each => each.Span.Contains(position)).Import;

    private void WriteFile()
    {
        WriteImports();
        WriteAccessToInternals();
        Text.Line($"namespace {TypeText.Escape(request.Namespace)} {{");
        WriteTypeArguments();
        WriteContainer();
        Text.Line("}");
    }

    private void WriteImports()
    {
        foreach (var alias in request.References.Aliases.Values)
        {
            Text.Line($"extern alias {alias};");
        }

        foreach (var import in request.Scope.Imports.Concat(request.History?.Imports ?? []))
        {
            imports.Add((import, new TextSpan(Text.Length, import.Length)));
            Text.Line(import);
        }

        foreach (var directive in code.Root.Usings)
        {
            Text.Copy(code, directive.Span, []).Line();
        }
    }

    /// <summary>The runtime knows this attribute by its name, and skips its own access checks.</summary>
    private void WriteAccessToInternals()
    {
        foreach (var assembly in request.References.Aliases.Keys)
        {
            var name = SymbolDisplay.FormatLiteral(assembly.GetName().Name!, quote: true);
            Text.Line($"[assembly: global::System.Runtime.CompilerServices.IgnoresAccessChecksTo({name})]");
        }

        Text.Line(
            """
            namespace System.Runtime.CompilerServices
            {
                [AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
                class IgnoresAccessChecksToAttribute : Attribute
                {
                    public IgnoresAccessChecksToAttribute(string name) { }
                }
            }
            """
        );
    }

    private void WriteTypeArguments()
    {
        foreach (var (name, argument) in TypeArguments.Of(request.Scope))
        {
            if (request.Types.CanWrite(argument))
            {
                Text.Line($"using @{name} = {request.Types.Write(argument)};");
            }
        }
    }

    private void WriteContainer()
    {
        // An entry inherits the types that earlier ones declared, and hides those that it declares again.
        var baseList = request.History?.LastWithTypes is { } parent ? $" : {request.Types.Write(parent)}" : "";
        Text.Line($"public class {request.ContainerName}{baseList} {{");
        var edits = EditsOf(code);
        foreach (var type in code.Types)
        {
            Text.Copy(code, type.Span, edits).Line();
        }

        if (request.PassesCallers)
        {
            Text.Line($"public static {Support}EvaluatedCall[] {CallerFiller.CallsField};");
        }

        // A struct costs no allocation, but a lambda cannot capture one.
        var isCaptured = request.IsAsync || request.History is not null || request.PassesCallers || code.HasClosures;
        Text.Line($"public {(isCaptured ? "sealed class" : "struct")} {CodeType} {{");
        WriteBody(edits);
        WriteVariables();
        WriteEntryPoint();
        Text.Line("}");

        foreach (var factory in anonymous.Factories)
        {
            Text.Line(factory);
        }

        Text.Line("}");
    }

    private List<TextChange> EditsOf(ParsedCode part)
    {
        List<TextChange> edits = [.. binder.Bind(part), .. anonymous.Redirect(part)];
        if (request.Result == typeof(object))
        {
            edits.AddRange(
                part.OwnNodes.OfType<ReturnStatementSyntax>()
                    .Where(exit => exit.Expression is null)
                    .Select(exit => new TextChange(exit.ReturnKeyword.Span, "return null"))
            );
        }

        if (request.History is not null)
        {
            // Only a variable that has a value can be kept for later entries.
            edits.AddRange(
                part.Statements.OfType<LocalDeclarationStatementSyntax>()
                    .Where(local => !local.Declaration.Type.IsVar)
                    .SelectMany(local => local.Declaration.Variables)
                    .Where(variable => variable.Initializer is null)
                    .Select(variable => new TextChange(new TextSpan(variable.Span.End, 0), " = default"))
            );
        }

        return edits;
    }

    private void WriteBody(List<TextChange> edits)
    {
        Text.Line($"{Async}{ResultType} __Body() {{");
        foreach (var definition in earlier)
        {
            Text.Copy(definition, definition.Root.Members.Span, EditsOf(definition)).Line();
        }

        foreach (var statement in code.Statements)
        {
            Text.Copy(code, statement.Span, edits).Line();
        }

        if (code.Value is { } value)
        {
            Text.Append(request.EndsWithValue ? $"{request.Types.Write(request.Result)} __result = " : "");
            var start = Text.Length;
            Text.Copy(code, value.Span, edits);
            Value = TextSpan.FromBounds(start, Text.Length);
            Text.Line(";");
        }

        End = Text.Length;
        Text.Line(";");
        Text.Line(request.Keeps);
        if (request.EndsWithValue)
        {
            Text.Line("return __result;");
        }
        else if (request.Result == typeof(object))
        {
            Text.Line("return null;");
        }

        Text.Line("}");
    }

    private void WriteVariables()
    {
        foreach (var variable in binder.Used)
        {
            var cell = NameBinder.CellOf(variable);
            Text.Line($"{CellType(variable)} {cell};");
            if (variable != request.Scope.This)
            {
                var value = variable.Slot is null ? $"{cell}()" : $"{cell}.Value";
                var setter = variable.IsWritable ? $"set {{ {value} = value; }}" : "";
                Text.Line($"{TypeOf(variable)} @{variable.Name} {{ get {{ return {value}; }} {setter} }}");
            }
        }

        if (request.History is not null)
        {
            Text.Line($"{Support}Declarations __declarations;");
        }

        if (request.PassesCallers)
        {
            Text.Line($"global::MagicFrames.Frame {CallerFiller.FrameField};");
        }
    }

    private void WriteEntryPoint()
    {
        Text.Line(
            $$"""
            public static {{Async}}{{ResultType}} {{EntryPoint}}(global::MagicFrames.Frame frame, object[] slots) {
            {{CodeType}} code = new {{CodeType}}();
            """
        );
        foreach (var variable in binder.Used)
        {
            Text.Line($"code.{NameBinder.CellOf(variable)} = {NewCell(variable)};");
        }

        if (request.PassesCallers)
        {
            Text.Line($"code.{CallerFiller.FrameField} = frame;");
        }

        WriteRun();
        Text.Line("}");
    }

    /// <summary>Calls the body, and sees to it that what was changed by reference reaches the frame.</summary>
    private void WriteRun()
    {
        var lent = binder.Lent.Where(variable => variable.Slot is not null);
        var flushes = string.Concat(lent.Select(variable => $"code.{NameBinder.CellOf(variable)}.Flush(); "));
        var run = request.IsAsync ? "return await code.__Body().ConfigureAwait(false);" : "return code.__Body();";
        if (request.History is null)
        {
            Text.Line(flushes.Length == 0 ? run : $"try {{ {run} }} finally {{ {flushes}}}");
            return;
        }

        Text.Line($"code.__declarations = ({Support}Declarations)slots[slots.Length - 1];");
        if (flushes.Length > 0)
        {
            Text.Line($"code.__declarations.Track(() => {{ {flushes}}});");
        }

        Text.Line(run);
    }

    private string TypeOf(ScopeVariable variable) => request.Types.Write(variable.Type, variable.TupleNames);

    private string CellType(ScopeVariable variable) =>
        $"{Support}{(variable.Slot is null ? "Locator" : "Cell")}<{TypeOf(variable)}>";

    private string NewCell(ScopeVariable variable) =>
        variable.Slot is null
            ? $"({CellType(variable)})slots[{variable.Index}]"
            : $"new {CellType(variable)}(frame, slots[{variable.Index}])";
}

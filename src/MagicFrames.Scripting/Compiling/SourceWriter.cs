using MagicFrames.Scripting.Parsing;
using MagicFrames.Scripting.Scopes;

namespace MagicFrames.Scripting.Compiling;

/// <summary>Writes the class round a text: a cell and a property for each variable that it uses, and the text as a method.</summary>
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
        binder = new NameBinder(
            request,
            earlier
                .Append(code)
                .SelectMany(each => each.Names.TopLevel)
                .Concat(request.History?.TypeNames ?? [])
                .ToHashSet()
        );
        anonymous = new AnonymousTypes(request);
        WriteFile();
    }

    public MappedText Text { get; } = new();

    public IReadOnlyList<CodeError> Errors => binder.Errors;

    /// <summary>Where the last expression lies in the generated text.</summary>
    public TextSpan Value { get; private set; }

    /// <summary>The position of an empty statement that follows all of the code.</summary>
    public int End { get; private set; }

    private string ResultType =>
        request.IsAsync
            ? $"global::System.Threading.Tasks.Task<{request.Types.Write(request.Result)}>"
            : request.Types.Write(request.Result);

    private string Async => request.IsAsync ? "async " : "";

    public CSharpCompilation Compilation() =>
        (
            request.History is { } history
                ? request.References.Empty.WithAssemblyName(history.NextAssemblyName)
                : request.References.Empty
        ).AddSyntaxTrees(SyntaxFactory.ParseSyntaxTree(Text.ToString(), CodeParser.Options));

    /// <summary>The caller's using directive at a generated position, if there is one.</summary>
    public string? ImportAt(int position) => imports.Find(each => each.Span.Contains(position)).Import;

    private void WriteFile()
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

        // The runtime honours this attribute by its name, and skips its own access checks.
        foreach (var assembly in request.References.Aliases.Keys)
        {
            Text.Line(
                $"[assembly: global::System.Runtime.CompilerServices.IgnoresAccessChecksTo({SymbolDisplay.FormatLiteral(assembly.GetName().Name!, quote: true)})]"
            );
        }

        Text.Line(
            "namespace System.Runtime.CompilerServices { [AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]"
        );
        Text.Line(
            "class IgnoresAccessChecksToAttribute : Attribute { public IgnoresAccessChecksToAttribute(string name) { } } }"
        );
        Text.Line($"namespace {TypeText.Escape(request.Namespace)} {{");
        foreach (
            var (name, argument) in TypeArguments.Of(request.Scope).Where(pair => request.Types.CanWrite(pair.Value))
        )
        {
            Text.Line($"using @{name} = {request.Types.Write(argument)};");
        }

        // An entry inherits the types that earlier ones declared, and hides those that it declares again.
        Text.Line(
            $"public class {request.ContainerName}{(request.History?.LastWithTypes is { } parent ? " : " + request.Types.Write(parent) : "")} {{"
        );
        var edits = EditsOf(code);
        foreach (var type in code.Types)
        {
            Text.Copy(code, type.Span, edits).Line();
        }

        // A struct costs no allocation, but a lambda cannot capture one.
        Text.Line(
            $"public {(request.IsAsync || request.History is not null || code.HasClosures ? "sealed class" : "struct")} {CodeType} {{"
        );
        WriteBody(edits);
        WriteVariables();
        WriteEntryPoint();
        Text.Line("}").Line(string.Join('\n', anonymous.Factories)).Line("} }");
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

        var hasValue = code.Value is not null && !request.IsVoid;
        if (code.Value is { } value)
        {
            Text.Append(hasValue ? $"{request.Types.Write(request.Result)} __result = " : "");
            var start = Text.Length;
            Value = TextSpan.FromBounds(start, Text.Copy(code, value.Span, edits).Length);
            Text.Line(";");
        }

        End = Text.Length;
        Text.Line(";")
            .Line(request.Keeps)
            .Line(
                hasValue ? "return __result;"
                : request.Result == typeof(object) ? "return null;"
                : ""
            )
            .Line("}");
    }

    private void WriteVariables()
    {
        foreach (var variable in binder.Used)
        {
            var (type, cell) = (request.Types.Write(variable.Type, variable.TupleNames), NameBinder.CellOf(variable));
            var value = variable.Slot is null ? cell + "()" : cell + ".Value";
            Text.Line($"{CellType(variable)} {cell};");
            if (variable != request.Scope.This)
            {
                Text.Line(
                    $"{type} @{variable.Name} {{ get {{ return {value}; }} {(variable.IsWritable ? $"set {{ {value} = value; }}" : "")} }}"
                );
            }
        }
    }

    private string CellType(ScopeVariable variable) =>
        $"{Support}{(variable.Slot is null ? "Locator" : "Cell")}<{request.Types.Write(variable.Type, variable.TupleNames)}>";

    private void WriteEntryPoint()
    {
        var flushes = string.Concat(
            binder
                .Lent.Where(variable => variable.Slot is not null)
                .Select(variable => $"code.{NameBinder.CellOf(variable)}.Flush(); ")
        );
        var run = request.IsAsync ? "return await code.__Body().ConfigureAwait(false);" : "return code.__Body();";
        Text.Line(request.History is null ? "" : $"{Support}Declarations __declarations;");
        Text.Line(
            $"public static {Async}{ResultType} {EntryPoint}(global::MagicFrames.Frame frame, object[] slots) {{"
        );
        Text.Line($"{CodeType} code = new {CodeType}();");
        foreach (var variable in binder.Used)
        {
            var slot = $"slots[{variable.Index}]";
            Text.Line(
                $"code.{NameBinder.CellOf(variable)} = {(variable.Slot is null ? $"({CellType(variable)}){slot}" : $"new {CellType(variable)}(frame, {slot})")};"
            );
        }

        if (request.History is not null)
        {
            Text.Line($"code.__declarations = ({Support}Declarations)slots[slots.Length - 1];");
            Text.Line(flushes.Length == 0 ? "" : $"code.__declarations.Track(() => {{ {flushes}}});");
        }

        Text.Line(flushes.Length == 0 || request.History is not null ? run : $"try {{ {run} }} finally {{ {flushes}}}")
            .Line("}");
    }
}

using System.Reflection;
using MagicFrames.CompilerServices;
using MagicFrames.Scripting.Parsing;
using MagicFrames.Scripting.References;
using MagicFrames.Scripting.Scopes;

namespace MagicFrames.Scripting.Compiling;

/// <summary>
/// What the entries at one prompt leave for later ones. Variables and types live on in the entries' assemblies.
/// Functions and constants are kept as text and compiled into each entry that uses them, so that they see the variables
/// as they are then.
/// </summary>
internal sealed class History
{
    private readonly Dictionary<string, ParsedCode> definitions = [];
    private readonly List<CompiledCode> entries = [];

    public Declarations Declarations { get; } = new();

    public List<string> Imports { get; } = [];

    public HashSet<string> TypeNames { get; } = [];

    public Type? LastWithTypes { get; private set; }

    public int Count => entries.Count;

    public string NextAssemblyName => $"{ReferenceSet.CodeAssemblyName}{Count}";

    public IEnumerable<string> Names => Declarations.Variables.Keys.Concat(definitions.Keys);

    public IEnumerable<Type> VariableTypes => Declarations.Variables.Values.Select(variable => variable.Type);

    /// <summary>The entries whose types a later one may need.</summary>
    public IEnumerable<Assembly> Assemblies =>
        entries.Select(entry => entry.Container).Where(HasTypesInUse).Select(container => container.Assembly);

    public ScopeVariable? Find(string name, Scope scope) =>
        Declarations.Variables.TryGetValue(name, out var variable, out var index)
            ? new ScopeVariable(name, variable.Type, variable.TupleNames, scope.Slots.Length + index, null)
            : null;

    public object[] SlotsFor(Scope scope) =>
        [.. scope.Slots, .. Declarations.Variables.Values.Select(variable => variable.Locator), Declarations];

    /// <summary>The functions and constants that a text uses, directly or not, each after those that it uses.</summary>
    public ParsedCode[] DefinitionsFor(ParsedCode code)
    {
        var seen = new HashSet<string>(code.Names.TopLevel);
        var ordered = new List<ParsedCode>();
        Visit(code);
        return [.. ordered];

        void Visit(ParsedCode user)
        {
            foreach (var name in user.Names.Free.Select(name => name.Identifier.ValueText))
            {
                if (definitions.TryGetValue(name, out var definition) && seen.Add(name))
                {
                    Visit(definition);
                    ordered.Add(definition);
                }
            }
        }
    }

    /// <summary>Notes an entry that has compiled. Its variables come later, as it runs.</summary>
    public void Add(ParsedCode code, CompiledCode compiled)
    {
        entries.Add(compiled);
        Imports.AddRange(code.Root.Usings.Select(directive => directive.ToString()).Except(Imports));
        foreach (var name in code.Names.TopLevel)
        {
            definitions.Remove(name);
            TypeNames.Remove(name);
        }

        foreach (var type in code.Types)
        {
            TypeNames.Add(NameOf(type).ValueText);
            LastWithTypes = compiled.Container;
        }

        foreach (var statement in code.Statements)
        {
            if (statement is LocalFunctionStatementSyntax function)
            {
                Define(function.Identifier.ValueText, function.ToString());
            }
            else if (statement is LocalDeclarationStatementSyntax { IsConst: true, Declaration: var constants })
            {
                foreach (var constant in constants.Variables)
                {
                    Define(constant.Identifier.ValueText, $"const {constants.Type} {constant};");
                }
            }
        }
    }

    public void Unload() => entries.ForEach(entry => entry.Unload());

    private static SyntaxToken NameOf(MemberDeclarationSyntax type) =>
        type is BaseTypeDeclarationSyntax named ? named.Identifier : ((DelegateDeclarationSyntax)type).Identifier;

    private bool HasTypesInUse(Type container)
    {
        // One nested type is always there: the one that has the entry's code.
        var declaresTypes = container.GetNestedTypes(BindingFlags.Public | BindingFlags.NonPublic).Length > 1;
        return declaresTypes || VariableTypes.SelectMany(TypeParts.Of).Any(part => part.Assembly == container.Assembly);
    }

    private void Define(string name, string text)
    {
        definitions[name] = ParsedCode.Parse(text);
        Declarations.Variables.Remove(name);
    }
}

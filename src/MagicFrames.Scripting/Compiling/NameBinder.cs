using System.Reflection;
using MagicFrames.Basics;
using MagicFrames.CompilerServices;
using MagicFrames.Scripting.Parsing;
using MagicFrames.Scripting.Scopes;
using MagicFrames.Shared;

namespace MagicFrames.Scripting.Compiling;

/// <summary>
/// Makes the names in a text mean what they would in the caller. A variable becomes a property of the generated type,
/// so it keeps its name unless it is used by reference. A member of the caller's type gets a qualifier.
/// </summary>
internal sealed class NameBinder(CompileRequest request, IReadOnlySet<string> declared)
{
    private const string WhyNoThis = "static, an initializer, or a lambda that does not capture 'this'";

    private readonly Scope scope = request.Scope;

    /// <summary>The variables that the code uses.</summary>
    public HashSet<ScopeVariable> Used { get; } = [];

    /// <summary>Those of them that are used by reference, and must be flushed.</summary>
    public HashSet<ScopeVariable> Lent { get; } = [];

    public List<CodeError> Errors { get; } = [];

    public static string CellOf(ScopeVariable variable) => $"__cell{variable.Index}";

    public List<TextChange> Bind(ParsedCode code)
    {
        var edits = new List<TextChange>();
        foreach (var name in code.Names.Free.Where(name => !declared.Contains(name.Identifier.ValueText)))
        {
            if (Meaning(code, name) is { } meaning)
            {
                edits.Add(new TextChange(name.Identifier.Span, meaning));
            }
        }

        var outsideTypes = code.Root.DescendantNodes(node => !ParsedCode.IsType(node));
        foreach (var self in outsideTypes.OfType<InstanceExpressionSyntax>())
        {
            edits.Add(new TextChange(self.Span, ThisOrBase(code, self) ?? "this"));
        }

        // Without brackets, the '::' of a qualifier would start the format of an interpolation.
        var holes = code.Root.DescendantNodes().OfType<InterpolationSyntax>().Select(hole => hole.Expression.Span);
        foreach (var hole in holes.Where(hole => !hole.IsEmpty))
        {
            edits.Add(new TextChange(new TextSpan(hole.Start, 0), "("));
            edits.Add(new TextChange(new TextSpan(hole.End, 0), ")"));
        }

        return edits;
    }

    private string? ThisOrBase(ParsedCode code, InstanceExpressionSyntax self)
    {
        if (self is BaseExpressionSyntax)
        {
            return Fail(code, self, "'base' cannot be used in evaluated code. Call a method of the type that uses it.");
        }

        return This() ?? Fail(code, self, $"There is no 'this' at {scope.Site}: the caller is {WhyNoThis}.");
    }

    /// <summary>The text to put in place of a name; null to leave it.</summary>
    private string? Meaning(ParsedCode code, SimpleNameSyntax name)
    {
        var text = name.Identifier.ValueText;

        // The types that the code declares are outside the frame, and can use only the caller's types.
        var isType = SyntaxFacts.IsInNamespaceOrTypeContext(name) || name.Ancestors().Any(ParsedCode.IsType);
        if (!isType && name is IdentifierNameSyntax)
        {
            if ((request.History?.Find(text, scope) ?? scope.Find(text)) is { } variable)
            {
                return Variable(code, name, variable);
            }

            if (IsVariableOutOfReach(text))
            {
                return Fail(code, name, scope.Shape.WhyMissing(text, []));
            }
        }

        return scope.Members.Find(text, member => MemberChoice.Fits(member, name, isType)) is var (owner, members)
            ? Member(code, name, owner, MemberChoice.Callable(members, name))
            : FileLocalType(text);
    }

    /// <summary>Such a variable hides any member of its name, as it does for the caller.</summary>
    private bool IsVariableOutOfReach(string name) =>
        (scope.Shape.Absent.TryGetValue(name, out var kind) && kind != NameKind.NeedsInstance)
        || (scope.Shape.OutOfReach.TryGetValue(name, out kind) && kind == NameKind.UnkeptParameter);

    private string? Variable(ParsedCode code, SimpleNameSyntax name, ScopeVariable variable)
    {
        Used.Add(variable);
        var use = NameUse.Of(name);
        if (!variable.IsWritable && use is { IsOfPart: false, Kind: UseKind.Assigned or UseKind.Referenced })
        {
            return Fail(code, name, scope.Shape.WhyReadOnly(variable.Slot!));
        }

        var isByReference = use.IsOfPart
            ? use.Kind != UseKind.Read && variable.IsMutableStruct && variable.IsWritable
            : use.Kind is UseKind.Referenced or UseKind.Lent;
        return isByReference ? Lend(variable, use.Kind is UseKind.Assigned or UseKind.Referenced) : null;
    }

    private string Lend(ScopeVariable variable, bool isForWriting)
    {
        Lent.Add(variable);
        if (variable.Slot is null)
        {
            return $"{CellOf(variable)}()";
        }

        return CellOf(variable) + (isForWriting ? ".Target" : ".InPlace");
    }

    private string? This()
    {
        if (scope.This is not { } self)
        {
            return null;
        }

        Used.Add(self);
        return self.IsMutableStruct ? Lend(self, isForWriting: false) : CellOf(self) + ".Value";
    }

    private string? Member(ParsedCode code, SimpleNameSyntax name, Type owner, MemberInfo[] members)
    {
        var text = name.Identifier.Text;
        if (MemberChoice.TypeMeantInstead(members[0], name) is { } type)
        {
            return request.Types.Write(type);
        }

        // Methods are overloads of each other. Any other member hides those that follow it.
        var candidates = members[0] is MethodInfo ? members : members[..1];
        var hasStatic = candidates.Any(CallerMembers.IsStatic);
        var hasInstance = !candidates.All(CallerMembers.IsStatic);
        var hasThis = scope.This is not null && owner == scope.Site.DeclaringType;
        if (hasStatic && hasInstance && hasThis)
        {
            var advice = $"Write 'this.{text}' or '{TypeNames.Of(owner)}.{text}'.";
            return Fail(code, name, $"'{text}' has both static and instance overloads. {advice}");
        }

        if (hasStatic)
        {
            return $"{request.Types.Write(owner)}.{text}";
        }

        if (hasThis)
        {
            return $"{This()}.{text}";
        }

        var reason = $"the caller has no 'this' for it: it is {WhyNoThis}";
        return Fail(code, name, $"'{text}' is an instance member, and {reason}.");
    }

    /// <summary>Such a type is named after its file, as in <c>&lt;Program&gt;F1A2B__Name</c>.</summary>
    private string? FileLocalType(string name)
    {
        var file = Path.GetFileNameWithoutExtension(Site.FileName(scope.Site.File));
        var letters = file.Select(character => char.IsAsciiLetterOrDigit(character) ? character : '_');
        var prefix = $"<{string.Concat(letters)}>F";
        var found = request
            .References.CallerRenamed.Where(type => type.Name.StartsWith(prefix, StringComparison.Ordinal))
            .Where(type => TypeText.WithoutArity(type.Name[prefix.Length..]).Split("__", 2)[^1] == name)
            .ToArray();
        return found is [var only]
            ? request.Types.Qualify(scope.Site.DeclaringType.Assembly, only.Namespace, only.Name)
            : null;
    }

    private string? Fail(ParsedCode code, SyntaxNode place, string message)
    {
        Errors.Add(new CodeError(code, place.SpanStart, message));
        return null;
    }
}

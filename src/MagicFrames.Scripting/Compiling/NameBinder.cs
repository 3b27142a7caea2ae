using System.Reflection;
using MagicFrames.Basics;
using MagicFrames.CompilerServices;
using MagicFrames.Scripting.Parsing;
using MagicFrames.Scripting.Scopes;
using MagicFrames.Shared;

namespace MagicFrames.Scripting.Compiling;

/// <summary>
/// Makes the names in a text mean what they would in the caller. A variable becomes a property of the generated type, so
/// it keeps its name unless it is used by reference; a member of the caller's type gets a qualifier.
/// </summary>
internal sealed class NameBinder(CompileRequest request, IReadOnlySet<string> declared)
{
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

        foreach (
            var self in code.Root.DescendantNodes(node => !ParsedCode.IsType(node)).OfType<InstanceExpressionSyntax>()
        )
        {
            var meaning =
                self is BaseExpressionSyntax
                    ? Fail(
                        code,
                        self,
                        "'base' cannot be used in evaluated code. Call a method of the type that uses it."
                    )
                    : This()
                        ?? Fail(
                            code,
                            self,
                            $"There is no 'this' at {scope.Shape.Site}: the caller is static, an initializer, or a lambda that does not capture 'this'."
                        );
            edits.Add(new TextChange(self.Span, meaning ?? "this"));
        }

        // The '::' of a qualifier would start the format of an interpolation.
        foreach (
            var hole in code
                .Root.DescendantNodes()
                .OfType<InterpolationSyntax>()
                .Select(hole => hole.Expression.Span)
                .Where(hole => !hole.IsEmpty)
        )
        {
            edits.AddRange([
                new TextChange(new TextSpan(hole.Start, 0), "("),
                new TextChange(new TextSpan(hole.End, 0), ")"),
            ]);
        }

        return edits;
    }

    private static bool Accepts(MethodInfo method, int count) =>
        method.GetParameters() is var parameters
        && count >= parameters.Count(parameter => !parameter.IsOptional && !IsParams(parameter))
        && (count <= parameters.Length || parameters.Any(IsParams));

    private static bool IsParams(ParameterInfo parameter) =>
        parameter.IsDefined(typeof(ParamArrayAttribute))
        || parameter.IsDefined(typeof(System.Runtime.CompilerServices.ParamCollectionAttribute));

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

            if (scope.Shape.Absent.TryGetValue(text, out var kind) && kind != NameKind.NeedsInstance)
            {
                return Fail(code, name, scope.Shape.WhyMissing(text, []));
            }
        }

        return scope.Members.Find(text, Fits) is var (owner, members)
            ? Member(code, name, owner, members)
            : FileLocalType(text);

        bool Fits(MemberInfo member) =>
            member switch
            {
                Type nested => nested.GetGenericArguments().Length - nested.DeclaringType!.GetGenericArguments().Length
                    == name.Arity,
                FieldInfo { IsLiteral: true } when name.Parent.IsKind(SyntaxKind.IsExpression) => true,
                _ => !isType && (name.Arity == 0 || member is MethodInfo),
            };
    }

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
        return CellOf(variable)
            + (
                variable.Slot is null ? "()"
                : isForWriting ? ".Target"
                : ".InPlace"
            );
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
        if (
            name.Parent is InvocationExpressionSyntax call
            && members
                .OfType<MethodInfo>()
                .Where(method => Accepts(method, call.ArgumentList.Arguments.Count))
                .ToArray()
                is [_, ..] callable
        )
        {
            members = callable;
        }

        // In 'Color.Red', a property Color of type Color gives way to its type.
        if (
            CallerMembers.TypeOf(members[0]) is { } type
            && type.Name == text
            && name.Parent is MemberAccessExpressionSyntax access
            && type.GetMember(
                access.Name.Identifier.ValueText,
                BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.FlattenHierarchy
            ).Length > 0
        )
        {
            return request.Types.Write(type);
        }

        var hasInstance = scope.This is not null && owner == scope.Shape.Site.DeclaringType;
        var kinds = (members[0] is MethodInfo ? members : members[..1])
            .Select(CallerMembers.IsStatic)
            .Distinct()
            .ToArray();
        return kinds switch
        {
            [false] when hasInstance => $"{This()}.{text}",
            [false] => Fail(
                code,
                name,
                $"'{text}' is an instance member, and the caller has no 'this' for it: it is static, an initializer, or a lambda that does not capture 'this'."
            ),
            [_, _] when hasInstance => Fail(
                code,
                name,
                $"'{text}' has both static and instance overloads. Write 'this.{text}' or '{TypeNames.Of(owner)}.{text}'."
            ),
            _ => $"{request.Types.Write(owner)}.{text}",
        };
    }

    /// <summary>Such a type is named after its file, as in <c>&lt;Program&gt;F1A2B__Name</c>.</summary>
    private string? FileLocalType(string name)
    {
        var site = scope.Shape.Site;
        var file = Path.GetFileNameWithoutExtension(CompilerServices.Site.FileName(site.File));
        var prefix =
            $"<{string.Concat(file.Select(character => char.IsAsciiLetterOrDigit(character) ? character : '_'))}>F";
        return
            request
                .References.CallerRenamed.Where(type =>
                    type.Name.StartsWith(prefix, StringComparison.Ordinal)
                    && TypeText.WithoutArity(type.Name[prefix.Length..]).Split("__", 2)[^1] == name
                )
                .ToArray()
                is [var only]
            ? request.Types.Qualify(site.DeclaringType.Assembly, only.Namespace, only.Name)
            : null;
    }

    private string? Fail(ParsedCode code, SyntaxNode place, string message)
    {
        Errors.Add(new CodeError(code, place.SpanStart, message));
        return null;
    }
}

using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Model;

/// <summary>The variables and fields at one call, looked up as a frame would at run time.</summary>
internal sealed class CallerNames
{
    private readonly ScopeModel scopes;
    private readonly Function function;

    public CallerNames(ScopeModel scopes, Function function, Moment moment)
    {
        this.scopes = scopes;
        this.function = function;
        Variables = scopes.Variables(function, moment);
        HasThis = scopes.HasThis(function, moment.Position);
        CouldUseThis = HasThis || scopes.CouldCaptureThis(function, moment.Position);
        Fields = [.. scopes.Fields.Of(function.DeclaringType).Select(AsSeenHere)];
    }

    public IReadOnlyList<ScopeName> Variables { get; }

    public IReadOnlyList<ScopeName> Fields { get; }

    public bool HasThis { get; }

    /// <summary>Whether code here can use <c>this</c>, even if that would add a capture.</summary>
    public bool CouldUseThis { get; }

    /// <summary>C# lets no other constructor use the primary constructor's parameters.</summary>
    public bool CouldUsePrimaryParameters =>
        CouldUseThis && function.Outermost.Syntax is not ConstructorDeclarationSyntax;

    public IEnumerable<ScopeName> Held => Variables.Concat(Fields).Where(name => name.Kind.HasValue());

    /// <summary>What code here could name but is no field to a frame, such as a property with code.</summary>
    public IEnumerable<ScopeName> OtherMembers => scopes.OtherMembers(function).Where(CouldUse);

    /// <summary>What the name reads. Failing that, the nearest thing of that name, whose kind says why not.</summary>
    public ScopeName? ForReading(string name)
    {
        var variable = Find(Variables, name);
        if (variable is not null && CouldBeMeant(variable))
        {
            return variable;
        }

        var member = Find(Fields, name) ?? Find(OtherMembers, name);
        return member is not null && CouldBeMeant(member) ? member : variable ?? member;
    }

    /// <summary>What a result of this name goes to; null when the caller has nothing of that name.</summary>
    public ScopeName? ForWriting(string name)
    {
        // A local that is declared further down is given too, because C# would allow no second one of its name.
        if (Find(Variables, name) is { Kind: not NameKind.CannotBeCaptured } variable)
        {
            return variable;
        }

        var member = Find(Fields, name) ?? Find(OtherMembers, name);
        return member is not null && CouldBeMeant(member) ? member : null;
    }

    private static ScopeName? Find(IEnumerable<ScopeName> names, string name) =>
        names.FirstOrDefault(each => each.Name == name);

    private static bool CouldBeMeant(ScopeName name) => name.Kind.HasValue() || name.Kind.IsOutOfReach();

    private bool CouldUse(ScopeName member) =>
        member.Symbol is IParameterSymbol ? CouldUsePrimaryParameters : CouldUseThis || member.Symbol.IsStatic;

    private ScopeName AsSeenHere(ScopeName field)
    {
        if (!FieldModel.NeedsInstance(field))
        {
            return field;
        }

        // An inner function that names a primary constructor's parameter has it, whether or not it has 'this'.
        var isCaptured = field.Symbol is IParameterSymbol && function.Parent is not null && function.Uses(field.Symbol);
        if (!HasThis && !isCaptured)
        {
            return field with { Kind = CouldUse(field) ? NameKind.ThisNotCaptured : NameKind.NeedsInstance };
        }

        var isInReadOnlyMember = field.Kind == NameKind.Field && function.Method is { IsReadOnly: true };
        return isInReadOnlyMember ? field with { Kind = NameKind.ReadOnlyField } : field;
    }
}

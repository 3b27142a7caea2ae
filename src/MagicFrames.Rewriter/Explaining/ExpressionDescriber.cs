using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Shared;
using Microsoft.CodeAnalysis.Operations;
using static MagicFrames.Rewriter.Explaining.Steps;

namespace MagicFrames.Rewriter.Explaining;

/// <summary>
/// Turns the expressions of one statement into steps. Where a value is not <c>needed</c>, only what may fail or change
/// something is kept. An operation that is not listed here counts as code that may do anything.
/// </summary>
internal sealed partial class ExpressionDescriber
{
    private const int MaxDepth = 60;
    private const int LongestConstant = 100;

    private readonly FileContext file;
    private readonly Function function;
    private readonly CallClassifier calls;
    private readonly VariableDescriber variables;
    private readonly TextSpan shown;

    /// <summary>The branch at which the point stands, if it is inside an expression.</summary>
    private readonly ExpressionSyntax? branch;
    private bool hasReachedBranch;
    private int depth;

    public ExpressionDescriber(FileContext file, Function function, SyntaxNode code, Func<ISymbol, int?> variableIndex)
    {
        this.file = file;
        this.function = function;
        shown = function.ShownSpan(code);
        Changes = new ChangeDetector(file, function, shown);
        calls = new CallClassifier(file, Changes);
        variables = new VariableDescriber(function, code, variableIndex);

        var start = (code as SwitchExpressionArmSyntax)?.Expression ?? code as ExpressionSyntax;
        var isInsideExpression =
            start?.Parent is ExpressionSyntax or SwitchExpressionArmSyntax
            || start?.Parent?.Parent is SwitchExpressionArmSyntax;
        branch = isInsideExpression && code != function.Body ? start!.WithoutParentheses() : null;
    }

    public ChangeDetector Changes { get; }

    /// <summary>Whether anything described so far has a part that could be named as the cause.</summary>
    public bool NamesASuspect { get; private set; }

    public string Effects(IOperation? operation) => Describe(operation, needed: false);

    /// <summary>A step that fails on null, with what runs between the value and the check.</summary>
    public string Check(CauseStep check, IOperation operand, string meanwhile = Nothing, bool needed = false) =>
        operand.IsNeverNull() && !needed
            ? Then(Effects(operand), meanwhile)
            : Step(check, Keep(Receiver(operand), meanwhile));

    /// <summary>A <c>throw</c> of a new exception is no danger unless its type is one that gets explained.</summary>
    public string Throw(IOperation? exception)
    {
        var made = exception?.WithoutConversions() as IObjectCreationOperation;
        var failure = made?.Type?.Name switch
        {
            null => Failure.Any,
            nameof(NullReferenceException) => Failure.NullReference,
            nameof(InvalidOperationException) => Failure.EmptyNullable,
            nameof(ArgumentNullException) => Failure.LockOnNull,
            nameof(IndexOutOfRangeException) => Failure.ArrayIndex,
            nameof(ArgumentOutOfRangeException) => Failure.ListIndex,
            nameof(KeyNotFoundException) => Failure.MissingKey,
            nameof(DivideByZeroException) => Failure.ZeroDivisor,
            nameof(InvalidCastException) => Failure.Cast,
            _ => (Failure?)null,
        };
        return Then(Effects(exception), failure is { } kind ? Unexplained(kind) : Nothing, Step(CauseStep.Stop));
    }

    private static string Opaque(IOperation operation, string effects, bool needed) =>
        needed ? Then(effects, operation.IsNeverNull() ? NotNull : Unknown) : effects;

    private static string Constant(object? value, ITypeSymbol? type) =>
        value switch
        {
            null => Null,
            bool flag => flag ? True : False,
            int number and >= 0 when type?.TypeKind == TypeKind.Enum => Step(CauseStep.EnumNumber, Number(number)),
            _ when type?.TypeKind == TypeKind.Enum => NotNull,
            string { Length: <= LongestConstant } text => Step(CauseStep.Text, Text(text)),
            int number => Integer(number),
            char letter => ConvertTo(TypeCode.Char, Integer(letter)),
            _ when type.NumberCode() != TypeCode.Empty => WholeNumber(
                Convert.ToDecimal(value, null),
                type.NumberCode()
            ),
            _ => NotNull,
        };

    private static string WholeNumber(decimal value, TypeCode type) =>
        Math.Abs(value) < int.MaxValue && value == Math.Floor(value) ? ConvertTo(type, Integer((int)value)) : NotNull;

    private static string Integer(int value) =>
        value switch
        {
            >= 0 => Step(CauseStep.Integer, Number(value)),
            int.MinValue => NotNull,
            _ => Operator(CauseOperator.Subtract, TypeCode.Int32, Integer(0), Integer(-value)),
        };

    private static string ConvertTo(TypeCode type, string value) => Step(CauseStep.Convert, Number((int)type), value);

    private string Value(IOperation operation) => Describe(operation, needed: true);

    private string EffectsOfAll(IEnumerable<IOperation> operations) => Then(operations.Select(Effects));

    private string Describe(IOperation? operation, bool needed)
    {
        if (operation is null || depth > MaxDepth)
        {
            return Anything;
        }

        var isBranch = !hasReachedBranch && operation.Syntax == branch;
        hasReachedBranch |= isBranch;
        depth++;
        var steps = Dispatch(operation, needed);
        depth--;
        return isBranch ? Then(Step(CauseStep.Reached), steps) : steps;
    }

    private string Dispatch(IOperation operation, bool needed) =>
        operation switch
        {
            { ConstantValue.HasValue: true } => needed
                ? Constant(operation.ConstantValue.Value, operation.Type)
                : Nothing,
            IArgumentOperation argument => Describe(argument.Value, needed),
            ILocalReferenceOperation local => Variable(local, local.Local, needed),
            IParameterReferenceOperation parameter => Variable(parameter, parameter.Parameter, needed),
            IInstanceReferenceOperation self => Instance(self, needed),
            IFieldReferenceOperation field => Member(field, field.Field.CorrespondingTupleField ?? field.Field, needed),
            IEventReferenceOperation raised => Member(raised, raised.Event, needed),
            IPropertyReferenceOperation property => Property(property, needed),
            IArrayElementReferenceOperation element => ArrayElement(element, Nothing),
            IImplicitIndexerReferenceOperation element => ImplicitIndexer(element, Nothing),
            IInvocationOperation call => Invocation(call, needed),
            IObjectCreationOperation creation => Creation(creation, needed),
            IAwaitOperation awaited => Await(awaited, needed),
            ISimpleAssignmentOperation assignment => Assignment(assignment, needed),
            ICompoundAssignmentOperation assignment => CompoundAssignment(assignment, needed),
            IIncrementOrDecrementOperation step => Increment(step, needed),
            ICoalesceAssignmentOperation assignment => CoalesceAssignment(assignment),
            IDeconstructionAssignmentOperation assignment => Deconstruction(assignment),
            IEventAssignmentOperation subscription => Subscription(subscription),
            IConversionOperation conversion => Conversion(conversion, needed),
            IBinaryOperation binary => Binary(binary, needed),
            IUnaryOperation unary => Unary(unary, needed),
            IConditionalOperation choice => Conditional(choice.Condition, choice.WhenTrue, choice.WhenFalse!, needed),
            ICoalesceOperation either => Coalesce(either, needed),
            IConditionalAccessOperation access => ConditionalAccess(access, needed),
            IConditionalAccessInstanceOperation => needed ? Step(CauseStep.HeldNotNull) : Nothing,
            IIsPatternOperation test => IsPattern(test, needed),
            IIsTypeOperation test => needed
                ? IsOfType(Value(test.ValueOperand), test.TypeOperand)
                : Effects(test.ValueOperand),
            ISwitchExpressionOperation choice => Switch(choice, needed),
            IThrowOperation thrown => Throw(thrown.Exception),
            ITranslatedQueryOperation query => Describe(query.Operation, needed),
            _ => Opaque(operation, EffectsOfOther(operation), needed),
        };

    /// <summary>Operations whose values are never worked out.</summary>
    private string EffectsOfOther(IOperation operation) =>
        operation switch
        {
            IDefaultValueOperation or ITypeOfOperation or ISizeOfOperation or IDiscardOperation => Nothing,
            IAnonymousFunctionOperation or IDeclarationExpressionOperation or IUtf8StringOperation => Nothing,
            ITupleOperation or IArrayCreationOperation or IArrayInitializerOperation or IRangeOperation => EffectsOfAll(
                operation.ChildOperations
            ),
            IObjectOrCollectionInitializerOperation initializer => EffectsOfAll(initializer.Initializers),
            IAnonymousObjectCreationOperation made => EffectsOfAll(
                made.Initializers.Select(member => ((IAssignmentOperation)member).Value)
            ),
            ICollectionExpressionOperation items => CollectionExpression(items),
            ISpreadOperation spread => Then(Check(CauseStep.Dereference, spread.Operand), Anything),
            IDelegateCreationOperation made => MethodGroup(made.Target),
            IInterpolatedStringOperation text => Then(text.Parts.Select(InterpolatedPart)),
            IWithOperation copy => Then(
                Check(CauseStep.Dereference, copy.Operand),
                copy.CloneMethod is null ? Nothing : QuietCall(CallKind.Visible),
                Effects(copy.Initializer)
            ),
            _ => Anything,
        };

    private string CollectionExpression(ICollectionExpressionOperation items)
    {
        var isPlain = items.Type is IArrayTypeSymbol || items.Type?.IsPlatform() == true;
        return isPlain ? EffectsOfAll(items.Elements) : Anything;
    }

    /// <summary>A delegate of a null object fails in one of two ways, by whether the method is virtual.</summary>
    private string MethodGroup(IOperation target) =>
        target switch
        {
            IMethodReferenceOperation { Instance: null } => Nothing,
            IMethodReferenceOperation { Instance: { } owner } => Check(CauseStep.Dereference, owner),
            _ => Effects(target),
        };

    private string InterpolatedPart(IInterpolatedStringContentOperation part) =>
        part switch
        {
            IInterpolatedStringTextOperation => Nothing,
            IInterpolationOperation hole => Then(Effects(hole.Expression), Maybe(calls.Format(hole.Expression))),
            _ => Anything,
        };

    private string Variable(IOperation read, ISymbol variable, bool needed)
    {
        if (MayBeANullReference(variable))
        {
            return Unexplained(Failure.NullReference);
        }

        if (!needed)
        {
            return Nothing;
        }

        if (variables.Read(variable) is { } noted)
        {
            return noted;
        }

        if (variable is IParameterSymbol && IsPrimaryConstructor(variable.ContainingSymbol))
        {
            return Step(CauseStep.Member, NameAt(read.Syntax, variable.Name), Step(CauseStep.This));
        }

        var declaration = variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        var isMatchedHere =
            declaration?.Parent is DeclarationPatternSyntax or RecursivePatternSyntax
            && shown.Contains(declaration.Span)
            && !function.Writes.ChangesUnseen(variable);
        return isMatchedHere ? NotNull : Opaque(read, Nothing, needed);
    }

    /// <summary>As from <c>GetValueRefOrNullRef</c>. Any use of such a variable can fail.</summary>
    private static bool MayBeANullReference(ISymbol variable) =>
        variable is ILocalSymbol { IsRef: true }
        && variable.DeclaringSyntaxReferences[0].GetSyntax().ToString().Contains("NullRef");

    private bool IsPrimaryConstructor(ISymbol method) =>
        method is IMethodSymbol { MethodKind: MethodKind.Constructor }
        && method.ContainingType.Is(function.DeclaringType)
        && method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is TypeDeclarationSyntax;

    private static string Instance(IInstanceReferenceOperation self, bool needed)
    {
        if (!needed)
        {
            return Nothing;
        }

        return self.ReferenceKind == InstanceReferenceKind.ContainingTypeInstance ? Step(CauseStep.This) : NotNull;
    }

    /// <summary>A value that must not be null, with its name unless it cannot be.</summary>
    private string Receiver(IOperation operand)
    {
        // An empty nullable in a variable of such a type is noted as null, but its methods can be called.
        if (
            operand.Type is ITypeParameterSymbol
            {
                IsReferenceType: false,
                IsValueType: false,
                ConstraintTypes.IsEmpty: true
            }
        )
        {
            return Named(operand, Then(Effects(operand), Unknown));
        }

        // Razor's own variables, such as its builder, are not the user's to blame.
        if (operand is IParameterReferenceOperation or ILocalReferenceOperation && PlaceOf(operand) is null)
        {
            return NotNull;
        }

        return operand.IsNeverNull() ? Value(operand) : Named(operand, Value(operand));
    }

    /// <summary>What is not in the text gets an empty place, and if that is suspected there is no answer.</summary>
    private string Named(IOperation operation, string value) =>
        Step(CauseStep.Named, PlaceOf(operation) ?? Number(0) + Number(0), value);

    /// <summary>An operation's start and length in the statement's text; null if that does not have it.</summary>
    private string? PlaceOf(IOperation operation)
    {
        if (operation.WithoutConversions().Syntax is not ExpressionSyntax written)
        {
            return null;
        }

        var plain = written.WithoutParentheses();
        var span = TextSpan.FromBounds(plain.ChainRoot().SpanStart, plain.Span.End);
        if (!shown.Contains(span))
        {
            return null;
        }

        NamesASuspect = true;
        return Number(OffsetOf(span.Start)) + Number(OffsetOf(span.End) - OffsetOf(span.Start));
    }

    /// <summary>A member's name: by its place in the text where that spells it exactly.</summary>
    private string NameAt(SyntaxNode use, string name)
    {
        var token = (use as ExpressionSyntax)?.LastName()?.Identifier;
        var isSpelt = token?.Text == name && shown.Contains(token.Value.Span) && name.All(IsPlainLetter);
        return isSpelt ? Number(OffsetOf(token!.Value.SpanStart) + 1) : SpeltOut(name);
    }

    private static string SpeltOut(string name) => Number(0) + Text(name);

    private static bool IsPlainLetter(char letter) => char.IsLetterOrDigit(letter) || letter == '_';

    private int OffsetOf(int position) => file.Source.ToOriginal(position) - file.Source.ToOriginal(shown.Start);
}

using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Operations;

namespace MagicFrames.Rewriter.Asserting;

/// <summary>
/// Walks an assertion in the order of its evaluation, and picks the parts to show. It enters only the kinds of
/// expression that it lists. So lambdas, expression trees, interpolated strings, tuples and patterns stay as written.
/// </summary>
internal sealed class PartFinder
{
    private const int MaxParts = 64;

    private readonly List<AssertionPart> parts = [];

    /// <summary>How many parts had been evaluated when the last code ran that could change an object.</summary>
    private int partsBeforeAChange;

    public static IReadOnlyList<AssertionPart> PartsOf(IOperation assertion)
    {
        var finder = new PartFinder();
        finder.Enter(assertion);
        return [.. finder.parts.Select(WithWhatCameLater)];

        AssertionPart WithWhatCameLater(AssertionPart part, int index) =>
            part with
            {
                MayChangeLater = part.IsShown && index < finder.partsBeforeAChange,
            };
    }

    private static bool IsCall(IOperation operation) =>
        operation is IInvocationOperation or IDynamicInvocationOperation or IAwaitOperation;

    private static bool IsChange(IOperation operation) =>
        operation switch
        {
            IInvocationOperation call => !call.TargetMethod.IsAssertion() && !call.Type.IsMachinery(),
            IObjectCreationOperation creation => creation.Arguments.Length > 0 && !creation.Type.IsMachinery(),
            IAwaitOperation awaited => !awaited.Operation.Type.IsMachinery(),
            IAssignmentOperation or IIncrementOrDecrementOperation or IDynamicInvocationOperation => true,
            _ => false,
        };

    /// <summary>Takes the parts inside an expression, and then the expression itself.</summary>
    private void Take(IOperation operation) => Take(operation, mayBeShown: true, memberRead: null);

    private void Take(IOperation operation, bool mayBeShown, string? memberRead)
    {
        var firstInside = parts.Count;
        Enter(operation);

        var isShown = mayBeShown && PartRules.IsWorthShowing(operation);
        var member = PartRules.MayHaveSecrets(operation) ? memberRead : null;
        if (parts.Count < MaxParts && (isShown || member is not null) && PartRules.CanPassThroughACall(operation))
        {
            parts.Add(new AssertionPart(operation, firstInside) { IsShown = isShown, MemberRead = member });
        }
    }

    private void TakeAll(IEnumerable<IOperation?> operations)
    {
        foreach (var operation in operations.OfType<IOperation>())
        {
            Take(operation);
        }
    }

    /// <summary>Takes the parts inside an expression, but not the expression itself.</summary>
    private void Enter(IOperation operation)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (operation.ConstantValue.HasValue && !operation.IsImplicit)
        {
            return;
        }

        switch (operation)
        {
            case IInvocationOperation call:
                TakeReceiver(call.Instance, call.Arguments);
                TakeArguments(call.Arguments);
                break;
            case IDynamicInvocationOperation call:
                TakeReceiver((call.Operation as IDynamicMemberReferenceOperation)?.Instance, call.Arguments);
                TakeAll(call.Arguments.Where(argument => !PartRules.HasRefKeyword(argument)));
                break;
            case IObjectCreationOperation creation:
                TakeArguments(creation.Arguments);
                PassOver(creation.Initializer);
                break;
            case IPropertyReferenceOperation property:
                TakeOwnerOf(property);
                TakeArguments(property.Arguments);
                break;
            case IFieldReferenceOperation field:
                TakeOwnerOf(field);
                break;
            case IDynamicMemberReferenceOperation member:
                TakeOwner(member.Instance);
                break;
            case IArrayElementReferenceOperation element:
                TakeOwner(element.ArrayReference);
                TakeAll(element.Indices);
                break;
            case IImplicitIndexerReferenceOperation element:
                TakeOwner(element.Instance);
                Take(element.Argument);
                break;
            case IConditionalAccessOperation access:
                TakeOwnerOf(access);
                Enter(access.WhenNotNull);
                break;
            case IAwaitOperation awaited:
                Enter(awaited.Operation);
                break;
            case IIsPatternOperation test:
                Take(test.Value);
                PassOver(test.Pattern);
                break;
            case IArrayCreationOperation creation:
                TakeAll(creation.DimensionSizes);
                TakeAll(creation.Initializer?.ElementValues ?? []);
                break;
            case IConversionOperation or IUnaryOperation or IBinaryOperation or ICoalesceOperation:
            case IIsTypeOperation or IRangeOperation or ICollectionExpressionOperation:
            case IConditionalOperation { IsRef: false }:
                TakeAll(operation.ChildOperations);
                break;
            default:
                PassOver(operation);
                break;
        }

        if (IsChange(operation))
        {
            partsBeforeAChange = Math.Max(partsBeforeAChange, parts.Count);
        }
    }

    /// <summary>Code that stays as it is written may still change a part, and a lambda may do so at any time.</summary>
    private void PassOver(IOperation? operation)
    {
        if (operation.DescendantsAndSelf().Any(IsChange))
        {
            partsBeforeAChange = MaxParts;
        }
    }

    private void TakeArguments(IEnumerable<IArgumentOperation> arguments)
    {
        foreach (var argument in arguments.Where(argument => argument.ArgumentKind != ArgumentKind.DefaultValue))
        {
            if (argument.Parameter?.RefKind == RefKind.None)
            {
                Take(argument.Value);
            }
            else
            {
                // The callee is given the variable itself, and not its value.
                Enter(argument.Value);
            }
        }
    }

    private void TakeReceiver(IOperation? receiver, IEnumerable<IOperation> arguments)
    {
        if (receiver is null)
        {
            return;
        }

        var argumentsMayChangeIt = arguments.SelectMany(argument => argument.DescendantsAndSelf()).Any(IsChange);
        if (PartRules.CanBeCopied(receiver, argumentsMayChangeIt))
        {
            Take(receiver);
        }
        else
        {
            Enter(receiver);
        }
    }

    /// <summary>A path such as <c>order.Customer.Name</c> is one part, but <c>Load(id).Name</c> is two.</summary>
    private void TakeOwner(IOperation? owner, string? memberRead = null)
    {
        if (owner is not null && PartRules.CanBeCopied(owner, argumentsMayChangeIt: false))
        {
            Take(owner, mayBeShown: IsCall(owner), memberRead);
        }
        else if (owner is not null)
        {
            Enter(owner);
        }
    }

    private void TakeOwnerOf(IMemberReferenceOperation member)
    {
        // A struct's field is a place inside it, and the assertion may pass that on by reference.
        var givesAValue = member.Member is IPropertySymbol { RefKind: RefKind.None };
        var canBeNoted = givesAValue || member.Instance?.Type?.IsReferenceType == true;
        var isIndexer = member.Member is IPropertySymbol { IsIndexer: true };
        var canBeSecret = member.Type?.SpecialType != SpecialType.System_Boolean && !member.Type.IsCancellationToken();
        TakeOwner(member.Instance, canBeNoted && canBeSecret && !isIndexer ? member.Member.Name : null);
    }

    /// <summary>In <c>name?.ShouldBe("Ann")</c> the subject would otherwise not be shown at all.</summary>
    private void TakeOwnerOf(IConditionalAccessOperation access)
    {
        var binding = access.WhenNotNull.Syntax.GetFirstToken().Parent as MemberBindingExpressionSyntax;
        var member = binding?.Name.Identifier.ValueText;
        if (access.Operation.Type?.IsReferenceType == true && access.WhenNotNull is IInvocationOperation)
        {
            Take(access.Operation, mayBeShown: true, member);
        }
        else
        {
            TakeOwner(access.Operation, member);
        }
    }
}

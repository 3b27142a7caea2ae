using MagicFrames.Rewriter.Language;
using MagicFrames.Shared;
using Microsoft.CodeAnalysis.Operations;
using static MagicFrames.Rewriter.Explaining.Steps;

namespace MagicFrames.Rewriter.Explaining;

// Fields, properties, elements and calls. A receiver is checked for null only after the arguments have been worked out.
internal sealed partial class ExpressionDescriber
{
    /// <summary>The member that holds a property's value, if the getter only reads that.</summary>
    private static ISymbol? StorageOf(IPropertySymbol property)
    {
        if (property.IsAutoProperty() || property.ContainingType.IsAnonymousType)
        {
            return property;
        }

        var field = property is { IsIndexer: false, GetMethod: { } getter } ? SourceCode.FieldReturnedBy(getter) : null;
        return field?.IsStatic == property.IsStatic ? field : null;
    }

    private static bool IsLength(IPropertySymbol property)
    {
        var type = property.ContainingType;
        return property.Name switch
        {
            "Length" => type.SpecialType == SpecialType.System_Array || type.IsString() || type.IsSpan(),
            "Count" => type.IsList() || type.IsPlainDictionary(),
            _ => false,
        };
    }

    private string Member(IMemberReferenceOperation read, ISymbol storage, bool needed)
    {
        // Another thread may have changed it between the throw and the filter.
        if (needed && storage is IFieldSymbol { IsVolatile: true })
        {
            return Opaque(read, Member(read, storage, needed: false), needed);
        }

        if (read.Instance is { } owner)
        {
            return needed
                ? Step(CauseStep.Member, NameAt(read.Syntax, storage.Name), Receiver(owner))
                : Check(CauseStep.Dereference, owner);
        }

        var type = storage.ContainingType;
        var isOwnType = type.Is(function.DeclaringType);
        if (!needed || !(isOwnType || (type.IsInSource() && !type.IsGenericType && type.RunTimeName() != "")))
        {
            return Opaque(read, Nothing, needed);
        }

        var typeName = isOwnType ? "" : type.RunTimeName();
        return Step(CauseStep.StaticMember, Text(typeName), NameAt(read.Syntax, storage.Name));
    }

    private string Property(IPropertyReferenceOperation read, bool needed)
    {
        var property = read.Property;
        if (property.GetMethod is not { } getter)
        {
            return Anything;
        }

        if (read.Instance is { } owner && WellKnownProperty(read, owner, needed) is { } known)
        {
            return known;
        }

        var isOverridable = getter.IsOverridableOn(read.Instance);
        if (!isOverridable && StorageOf(property) is { } storage)
        {
            return Member(read, storage, needed);
        }

        if (isOverridable && !property.IsIndexer && read.Instance is { } instance)
        {
            var name = NameAt(read.Syntax, property.Name);
            return Step(CauseStep.OverridableProperty, name, calls.KindsByReceiver(getter, []), Receiver(instance));
        }

        return MethodCall(read, getter, read.Instance, read.Arguments, needed);
    }

    /// <summary>The properties of .NET's types that the run time can read or check; null for any other.</summary>
    private string? WellKnownProperty(IPropertyReferenceOperation read, IOperation owner, bool needed)
    {
        var property = read.Property;
        var type = property.ContainingType;
        if (type.IsNullable())
        {
            var hasValue = property.Name == "HasValue";
            if (hasValue)
            {
                return needed ? Not(IsNull(Value(owner))) : Effects(owner);
            }

            return Check(CauseStep.Unwrap, owner, needed: needed);
        }

        if (IsLength(property))
        {
            return needed ? Step(CauseStep.Length, Receiver(owner)) : Check(CauseStep.Dereference, owner);
        }

        if (type.IsNamed("System.Collections.Generic", "KeyValuePair"))
        {
            var field = property.Name == "Key" ? "key" : "value";
            return needed ? Step(CauseStep.Member, SpeltOut(field), Value(owner)) : Effects(owner);
        }

        if (read.Arguments is not [var argument])
        {
            return needed ? RazorModel.Read(property, owner, SpeltOut) : null;
        }

        if (type.IsDictionary() && PlaceOf(read) is { } place)
        {
            var kind = type.TypeKind == TypeKind.Interface ? CallKind.Foreign : CallKind.Visible;
            return Step(CauseStep.Lookup, place, Number((int)kind), Receiver(owner), Subscript(argument.Value));
        }

        return type.ElementStep() is { } step ? Element(step, read, owner, argument.Value, Nothing) : null;
    }

    private string ArrayElement(IArrayElementReferenceOperation element, string stored)
    {
        if (element.Indices is not [var index])
        {
            var operands = Then(EffectsOfAll(element.Indices), stored);
            var access = Check(CauseStep.Dereference, element.ArrayReference, operands);
            return Then(access, Unexplained(Failure.ArrayIndex), element.Type.CanBeNull() ? Nothing : NotNull);
        }

        // The runtime's helper for a range takes the array as an argument, so a null one fails differently.
        return index.Type.IsNamed("System", "Range")
            ? Then(Effects(element.ArrayReference), Effects(index), QuietCall(CallKind.Platform), NotNull)
            : Element(CauseStep.ArrayElement, element, element.ArrayReference, index, stored);
    }

    /// <summary><c>items[^1]</c> and <c>text[1..]</c>, for which the compiler reads the length itself.</summary>
    private string ImplicitIndexer(IImplicitIndexerReferenceOperation element, string stored)
    {
        var type = element.Instance.Type;
        if (type.ElementStep() is not { } step || stored != Nothing)
        {
            return Anything;
        }

        if (element.Argument.Type.IsNamed("System", "Index"))
        {
            return Element(step, element, element.Instance, element.Argument, Nothing);
        }

        var access = Check(CauseStep.Dereference, element.Instance, Effects(element.Argument));
        return Then(access, QuietCall(CallKind.Platform), NotNull);
    }

    private string Element(
        CauseStep step,
        IOperation element,
        IOperation collection,
        IOperation index,
        string stored
    ) =>
        PlaceOf(element) is { } place
            ? Step(step, place, Receiver(collection), Keep(Subscript(index), stored))
            : Anything;

    /// <summary>An index or a key. Its name says whether it is a secret.</summary>
    private string Subscript(IOperation index) =>
        index.Syntax is LiteralExpressionSyntax ? Value(index) : Named(index, Value(index));

    private string Invocation(IInvocationOperation call, bool needed)
    {
        var method = call.TargetMethod;
        if (method.IsConditional || method is { IsPartialDefinition: true, PartialImplementationPart: null })
        {
            // The compiler may leave out the call with its arguments.
            return Maybe(MethodCall(call, method, call.Instance, call.Arguments, needed: false));
        }

        if (call.Syntax is InvocationExpressionSyntax written && file.Source.InterceptorOf(written) is { } interceptor)
        {
            // An extension method takes the receiver as an argument, which may be null.
            return interceptor.IsStatic && call.Instance is { } receiver
                ? MethodCall(call, interceptor, receiver: null, [receiver, .. call.Arguments], needed)
                : MethodCall(call, interceptor, call.Instance, call.Arguments, needed);
        }

        if (method.ContainingType.IsString() && method.Name == nameof(string.IsNullOrEmpty) && needed)
        {
            var isEmpty = Operator(CauseOperator.Equal, TypeCode.Empty, Held, Constant("", null));
            return Hold(Value(call.Arguments[0]), Branch(IsNull(Held), True, isEmpty));
        }

        if (calls.KindsByFirstArgument(method, call.Arguments) is { } kinds)
        {
            var operands = Keep(Value(call.Arguments[0]), EffectsOfAll(call.Arguments.Skip(1)));
            return Opaque(call, Step(CauseStep.CallOn, kinds, operands), needed);
        }

        return MethodCall(call, method, call.Instance, call.Arguments, needed);
    }

    private string MethodCall(
        IOperation call,
        IMethodSymbol method,
        IOperation? receiver,
        IReadOnlyList<IOperation> arguments,
        bool needed
    )
    {
        var given = EffectsOfAll(arguments);
        if (receiver is null || method.ContainingType.IsExtension)
        {
            var before = receiver is null ? Nothing : Effects(receiver);
            var operands = receiver is null ? arguments : [receiver, .. arguments];
            return Opaque(call, Then(before, given, calls.Call(method, null, operands)), needed);
        }

        // A nullable's own methods work on an empty one, but GetType boxes it first.
        if (receiver.Type?.IsValueType == true)
        {
            var boxing = receiver.Type.IsNullable() && method.Name == nameof(GetType);
            var check = boxing ? Check(CauseStep.Dereference, receiver) : Effects(receiver);
            return Opaque(call, Then(check, given, calls.Call(method, receiver, arguments)), needed);
        }

        if (method.IsOverridableOn(receiver))
        {
            var dispatch = Step(
                CauseStep.CallOn,
                calls.KindsByReceiver(method, arguments),
                Keep(Receiver(receiver), given)
            );
            return needed && call.IsNeverNull() ? Then(dispatch, NotNull) : dispatch;
        }

        var checkedReceiver = Check(CauseStep.Dereference, receiver, given);
        return Opaque(call, Then(checkedReceiver, calls.Call(method, receiver, arguments)), needed);
    }

    private string Creation(IObjectCreationOperation creation, bool needed)
    {
        var constructor = creation.Constructor is { } method ? calls.Call(method, null, creation.Arguments) : Anything;
        var initializer = creation.Initializer is null ? Nothing : Effects(creation.Initializer);
        return Opaque(creation, Then(EffectsOfAll(creation.Arguments), constructor, initializer), needed);
    }

    /// <summary>A task throws through the runtime's own frames. Any other awaitable is code like any other.</summary>
    private string Await(IAwaitOperation awaited, bool needed)
    {
        var type = awaited.Operation.Type;
        var start = file.Model.GetAwaitExpressionInfo((AwaitExpressionSyntax)awaited.Syntax).GetAwaiterMethod;
        if (type is null || start is not { IsExtensionMethod: false, ContainingType.IsExtension: false })
        {
            return Anything;
        }

        var waiting = Call(type.IsPlatform() ? CallKind.Visible : CallKind.Foreign);
        return Opaque(awaited, Then(Check(CauseStep.Dereference, awaited.Operation), waiting), needed);
    }
}

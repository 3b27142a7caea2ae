using System.Runtime.CompilerServices;

namespace MagicFrames.CaptureCost.Workloads;

/// <summary>The shape of a script engine: recursion through small virtual methods, structs, and inlined helpers.</summary>
internal static class TreeInterpreter
{
    /// <summary>Runs <c>f(n) = n &lt; 2 ? n : f(n - 1) + f(n - step)</c>.</summary>
    public static Func<long> Workload(int seed)
    {
        var step = seed + 1;
        var body = new Choice(IsLess(2), new Argument(), new Sum(CallWithLess(1), CallWithLess(step)));
        return () => (long)new Call(new Constant(17 + seed)).Evaluate(new Context(body)).Number;
    }

    /// <summary>The address of the stack's top inside <c>f(n) = n &lt; 1 ? probe : 0 + f(n - 1)</c>.</summary>
    public static long StackAtDepth(int depth)
    {
        var body = new Choice(IsLess(1), new StackProbe(), new Sum(new Constant(0), CallWithLess(1)));
        return (long)new Call(new Constant(depth)).Evaluate(new Context(body)).Number;
    }

    private static Less IsLess(int limit) => new(new Argument(), new Constant(limit));

    private static Call CallWithLess(int step) => new(new Sum(new Argument(), new Constant(-step)));

    private readonly record struct Result(double Number, object? Reference, bool IsNumber)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Result Of(double number) => new(number, null, true);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double AsNumber() => IsNumber ? Number : throw new InvalidCastException($"{Reference} is not a number.");
    }

    private sealed class Context(Node function)
    {
        private readonly Result[] arguments = new Result[256];
        private int depth;

        public Node Function => function;

        public Result Argument
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => arguments[depth];
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Enter(in Result argument) => arguments[++depth] = argument;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Leave() => arguments[depth--] = default;
    }

    private abstract class Node
    {
        public abstract Result Evaluate(Context context);
    }

    private sealed class Constant(double number) : Node
    {
        public override Result Evaluate(Context context) => Result.Of(number);
    }

    private sealed class Argument : Node
    {
        public override Result Evaluate(Context context) => context.Argument;
    }

    private sealed class Sum(Node left, Node right) : Node
    {
        public override Result Evaluate(Context context)
        {
            var first = left.Evaluate(context);
            var second = right.Evaluate(context);
            return Result.Of(first.AsNumber() + second.AsNumber());
        }
    }

    private sealed class Less(Node left, Node right) : Node
    {
        public override Result Evaluate(Context context)
        {
            var isLess = left.Evaluate(context).AsNumber() < right.Evaluate(context).AsNumber();
            return Result.Of(isLess ? 1 : 0);
        }
    }

    private sealed class Choice(Node condition, Node whenTrue, Node whenFalse) : Node
    {
        public override Result Evaluate(Context context)
        {
            var chosen = condition.Evaluate(context).AsNumber() != 0 ? whenTrue : whenFalse;
            return chosen.Evaluate(context);
        }
    }

    private sealed class Call(Node argument) : Node
    {
        public override Result Evaluate(Context context)
        {
            context.Enter(argument.Evaluate(context));
            var result = context.Function.Evaluate(context);
            context.Leave();
            return result;
        }
    }

    [CaptureLocals(false)]
    private sealed class StackProbe : Node
    {
        public override Result Evaluate(Context context)
        {
            byte local = 0;
            return Result.Of(Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref local));
        }
    }
}

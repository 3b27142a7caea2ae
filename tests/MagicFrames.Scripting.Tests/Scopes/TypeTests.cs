using System.Reflection;
using MagicFrames.Scripting.Parsing;

namespace MagicFrames.Scripting.Tests.Scopes;

public class TypeTests
{
    [Fact]
    public void Anonymous_types_work_at_any_depth()
    {
        var rows = new[] { new { Name = "Ann", Pet = new { Age = 3 } } }.ToList();
        var byName = rows.ToDictionary(row => row.Name);

        Assert.Equal(3, Code.Eval("byName[\"Ann\"].Pet.Age"));
        Assert.Equal(true, Code.Eval("var Name = \"Ann\"; rows[0].Equals(new { Name, Pet = new { Age = 3 }, })"));
        Code.Eval("rows = rows.Append(new { Name = \"Bo\", Pet = new { rows[0].Pet.Age } }).ToList();");
        Assert.Equal(new { Name = "Bo", Pet = new { Age = 3 } }, rows[1]);
    }

    [Fact]
    public void Tuple_names_work_in_nested_and_long_tuples()
    {
        var nested = new List<(string Name, (int Low, int High) Range)[]> { new[] { ("a", (1, 2)) } };
        var nine = (A: 1, B: (P: 2, Q: 3), C: 4, D: 5, E: 6, F: 7, G: 8, H: (R: 9, S: 10), I: 11);
        var pair = KeyValuePair.Create(nine, (Last: 12, 13));

        Assert.Equal(2, Code.Eval("nested[0][0].Range.High"));
        Assert.Equal((3, 10, 11, 12), Code.Eval("(nine.B.Q, nine.H.S, pair.Key.I, pair.Value.Last)"));
    }

    [Fact]
    public void Private_nested_and_file_local_types_work()
    {
        var secret = new Secret<int>.Inner<string>();
        var local = new FileLocal<int>(4);
        var grid = new int[1, 2][];

        Assert.Equal("hidden", Code.Eval("secret.word"));
        Assert.IsType<Secret<byte>>(Code.Eval("Secret<byte> made = new(); made"));
        Assert.Equal(new FileLocal<int>(5), Code.Eval("new FileLocal<int>(local.Value + 1)"));
        Assert.Equal(2, Code.Eval("grid.GetLength(1)"));
    }

    [Fact]
    public void A_lambda_with_a_type_of_the_compilers_making_can_be_called()
    {
        var scale = (ref int n, int by = 2) => n *= by;
        Assert.Equal(6, Code.Eval("var n = 3; scale(ref n); n"));
    }

    [Fact]
    public void Names_that_are_keywords_work()
    {
        var (@class, value, frame, code) = (1, 2, 3, 4);
        Code.Eval("value = @class + frame + code;");
        Assert.Equal(8, value);
    }

    [Fact]
    public void Each_instantiation_of_a_generic_method_has_its_own_types()
    {
        Assert.Equal("3 Int32", Describe([1, 2]));
        Assert.Equal("ab String", Describe(["a", "b"]));

        Assert.Equal(typeof(List<Secret<int>>), new Secret<int>.Inner<Secret<int>>().Run("typeof(List<TInner>)"));
        Assert.IsType<int[][]>(new Secret<int[]>.Inner<string>().Run("new T[1]"));
        Assert.Equal(0L, new Secret<long>.Inner<string>().Run("T copy = shared; copy"));
    }

    [Fact]
    public void A_type_made_at_run_time_is_an_object()
    {
        var proxy = DispatchProxy.Create<IDisposable, Proxy>();
        var same = typeof(TypeTests).GetMethod(nameof(Same), BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(proxy.GetType());
        Assert.Same(proxy, same.Invoke(null, [proxy]));
    }

    [Fact]
    public void The_frameworks_internals_stay_hidden()
    {
        Assert.Contains("CS1061", Assert.Throws<MagicException>(() => Code.Eval("new List<int>()._size")).Message);
        Assert.Contains("CS0122", Assert.Throws<MagicException>(() => Code.Eval("typeof(System.RuntimeType)")).Message);
    }

    [Fact]
    public void Internals_that_are_shared_with_the_caller_are_there() => Assert.Equal(Limits.Length, Code.Eval("Limits.Length"));

    [Fact]
    public void A_type_of_the_callers_namespace_comes_before_an_imported_one() => Assert.IsType<Timer>(Code.Eval("new Timer()"));

    private static object? Describe<T>(T[] items) => Code.Eval("$\"{items[0] + items[1]} {typeof(T).Name}\"");

    private static object? Same<T>(T item) => Code.Eval("item");

    internal class Proxy : DispatchProxy
    {
        protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) => null;
    }

    private sealed class Secret<T>
    {
        private static T? shared;

        public sealed class Inner<TInner>
        {
            private readonly string word = "hidden";

            public object? Run(string code) => Code.Eval(code);
        }
    }
}

internal sealed class Timer;

file sealed record FileLocal<T>(T Value);

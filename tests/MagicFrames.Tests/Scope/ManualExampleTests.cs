namespace MagicFrames.Tests.Scope;

/// <summary>The examples of docs/scope.md and docs/instances.md that no other test holds.</summary>
public class ManualExampleTests
{
    [Fact]
    public void A_set_lasts_until_its_method_ends()
    {
        var user = new DynamicVariable<string>("user", "nobody");

        // begin-snippet: scope-set
        void Work()
        {
            using (user.Let("Ann"))
            {
                user.Set("Bob");
            }

            Assert.Equal("Bob", user.Value);   // the block has ended, but Work has not
        }

        Work();
        Assert.Equal("nobody", user.Value);    // a callee never changes what its caller sees
        // end-snippet
    }

    [Fact]
    public void A_helper_sets_a_value_for_its_caller()
    {
        var user = new DynamicVariable<string>("user", "nobody");

        // begin-snippet: scope-set-for-caller
        void SignIn(string name, Activation caller = default) => user.Set(name, caller);

        SignIn("Ann");
        Assert.Equal("Ann", user.Value);   // until this method ends
        // end-snippet
    }

    [Fact]
    public void Lets_end_in_reverse_order()
    {
        var user = new DynamicVariable<string>("user", "nobody");

        // begin-snippet: scope-order
        var outer = user.Let("Ann");
        var inner = user.Let("Bob");
        Assert.Throws<MagicException>(outer.Dispose);   // inner is still in force
        inner.Dispose();
        outer.Dispose();
        // end-snippet

        Assert.Equal("nobody", user.Value);
    }

    [Fact]
    public void A_nested_lambda_calls_the_function_round_it()
    {
        // begin-snippet: self-call-outer
        Func<object, int> countLeaves = tree =>
            tree is object[] children ? children.Sum(child => Self.CallOuter<int>(1, child)) : 1;
        // end-snippet

        Assert.Equal(3, countLeaves(new object[] { "a", new object[] { "b", "c" } }));
    }

    [Fact]
    public void A_callback_reaches_a_frame_through_code_that_knows_nothing_of_frames()
    {
        Assert.Equal(6, Sum([1, 2, 3]));

        // begin-snippet: stack-callback
        [Inspectable]
        static int Sum(List<int> items)
        {
            var total = 0;
            items.ForEach(Add);
            return total;
        }

        static void Add(int item)
        {
            var frame = Frame.Stack[0];
            frame.Set("total", frame.Get<int>("total") + item);
        }
        // end-snippet
    }

    [Fact]
    public void A_lambda_calls_itself_whatever_variable_holds_it()
    {
        // begin-snippet: self-call
        Func<int, int> factorial = n => n <= 1 ? 1 : n * Self.Call<int>(n - 1);
        // end-snippet

        var kept = factorial;
        factorial = _ => -1;
        Assert.Equal(120, kept(5));
    }

    [Fact]
    public void Find_names_each_object_as_the_caller_would()
    {
        // begin-snippet: find-names
        static string[] Versions(Frame caller = default) => [.. caller.Find<Version>().Select(found => found.Name)];

        var current = new Version(3, 0);
        var older = new Dictionary<string, Version[]> { ["stable"] = [current, new(2, 0)] };
        var names = Versions();   // current, older["stable"][1]
        // end-snippet

        Assert.Equal(["current", "older[\"stable\"][1]"], names);
    }

    [Fact]
    public void Find_looks_only_inside_collections()
    {
        // begin-snippet: find-limits
        static string[] Versions(Frame caller = default) => [.. caller.Find<Version>().Select(found => found.Name)];

        List<Version> listed = [new(1, 0)];
        var wrapped = new { Version = new Version(2, 0) };                   // inside an object
        var lazy = Enumerable.Range(3, 2).Select(n => new Version(n, 0));    // not yet computed
        var names = Versions();                                              // only listed[0]
        // end-snippet

        Assert.Equal(["listed[0]"], names);
    }
}

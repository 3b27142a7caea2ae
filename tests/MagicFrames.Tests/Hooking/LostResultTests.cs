namespace MagicFrames.Tests.Hooking;

/// <summary>A result reaches the variable that it was meant for, or the run says why not.</summary>
public class LostResultTests
{
    private readonly Hooks hooks = new();
    private readonly List<object?> seen = [];

    public static TheoryData<Delegate> GiveStopInOtherCase =>
    [
        new((Delegate)((out bool Stop) => { Stop = true; })),
        new((Delegate)(() => (Stop: true, why: "plateau"))),
        new((Delegate)(() => new { Stop = true })),
        new((Delegate)(object () => new { Stop = true })),
        new((Delegate)(() => new Dictionary<string, bool> { ["Stop"] = true })),
        new((Delegate)(() => Task.FromResult(new { Stop = true }))),
    ];

    [Theory]
    [MemberData(nameof(GiveStopInOtherCase), DisableDiscoveryEnumeration = true)]
    public async Task A_result_in_another_case_is_refused_each_time(Delegate function)
    {
        hooks.On("go", function);
        Func<Task>[] routes = [() => RunHooks(stop: false), () => RunHooks(stop: false), () => Call(function, false)];
        foreach (var route in routes)
        {
            Assert.Contains("Rename it to 'stop'.", (await Assert.ThrowsAsync<MagicException>(route)).Message);
        }

        Assert.Empty(hooks.State);

        static async Task Call(Delegate function, bool stop) => await Magic.CallAsync(function);
    }

    [Theory]
    [MemberData(nameof(GiveStopInOtherCase), DisableDiscoveryEnumeration = true)]
    public async Task It_is_meant_if_State_has_the_name(Delegate function)
    {
        hooks.On("go", function);
        hooks.State["Stop"] = false;

        Assert.False(await RunHooks(stop: false));
        Assert.Equal(true, hooks.State["Stop"]);
    }

    [Theory]
    [MemberData(nameof(GiveStopInOtherCase), DisableDiscoveryEnumeration = true)]
    public async Task It_is_meant_if_another_hook_takes_it(Delegate function)
    {
        hooks.On("go", function);
        hooks.On("end", (bool Stop) => seen.Add(Stop));
        await RunHooks(stop: false);
        hooks.Run("end");

        Assert.Equal([true], seen);
    }

    [Fact]
    public async Task No_hook_runs_before_the_refusal()
    {
        hooks.On("go", () => seen.Add("ran"));

        // begin-snippet: hooks-case
        hooks.On("go", () => (Stop: true, reason: "plateau"));   // the loop's variable is 'stop'
        // end-snippet
        await Assert.ThrowsAsync<MagicException>(() => RunHooks(stop: false));

        Assert.Empty(seen);
    }

    [Fact]
    public void Unpack_writes_nothing_if_a_name_is_in_another_case()
    {
        var (stop, count) = (false, 0);
        try
        {
            Magic.Unpack([new("count", 1), new("STOP", true)]);
        }
        catch (MagicException error)
        {
            seen.Add(error.Message.Contains("Rename it to 'stop'", StringComparison.Ordinal));
        }

        Assert.Equal([true], seen);
        Assert.Equal((false, 0), (stop, count));
    }

    [Fact]
    public void An_anonymous_object_sets_variables_and_feeds_later_hooks()
    {
        // begin-snippet: hooks-anonymous
        hooks.On("epoch", (int epoch) => new { stop = epoch >= 3, note = $"epoch {epoch}" });
        hooks.On("epoch", (string note) => seen.Add(note));

        var stop = false;
        for (var epoch = 1; !stop; epoch++)
        {
            hooks.Run("epoch");
        }
        // end-snippet

        Assert.Equal(["epoch 1", "epoch 2", "epoch 3"], seen);
    }

    [Fact]
    public void Collect_and_First_give_an_anonymous_object_whose_names_do_not_fit()
    {
        hooks.On("go", () => new { Count = 1, title = 2, count = 3 });
        hooks.On("go", object () => new { Title = 4, title = 5 });
        var (title, count) = ("kept", 0);

        Assert.Equal(
            [new { Count = 1, title = 2, count = 3 }, new { Title = 4, title = 5 }],
            hooks.Collect<object>("go"));
        Assert.Equal(new { Count = 1, title = 2, count = 3 }, hooks.First<object>("go"));
        Assert.Equal(("kept", 3), (title, count));
    }

    [Fact]
    public void A_dictionary_parameter_takes_its_namesake_before_all_variables()
    {
        // begin-snippet: hooks-dictionary
        hooks.On("epoch", (Dictionary<string, object?> logs) => logs.Add("accuracy", 0.9));   // the variable 'logs'
        hooks.On("epoch", (Dictionary<string, object?> all) => seen.AddRange(all.Keys));      // "epoch", "logs"

        var epoch = 1;
        var logs = new Dictionary<string, object?>();
        hooks.Run("epoch");
        // end-snippet

        Assert.Equal(["accuracy"], logs.Keys);
        Assert.Equal(["epoch", "logs"], seen);
    }

    [Fact]
    public void A_dictionary_parameter_takes_its_namesake_in_State()
    {
        var logs = new Dictionary<string, object?>();
        hooks.State["history"] = logs;
        hooks.On("go", (Dictionary<string, object?> history) => history.Add("loss", 1));
        hooks.Run("go");

        Assert.Equal(["loss"], logs.Keys);
    }

    [Fact]
    public void Handing_the_context_back_does_not_undo_a_closures_write()
    {
        var (stop, count) = (false, 0);
        hooks.On("go", (Dictionary<string, object?> all) =>
        {
            stop = true;
            all["count"] = 1;
            return all;
        });
        hooks.Run("go");

        Assert.Equal((true, 1), (stop, count));
    }

    [Fact]
    public void A_local_function_that_runs_hooks_must_use_the_variables_that_they_need()
    {
        // begin-snippet: hooks-reach
        hooks.On("epoch", (int epoch, out bool stop) => { stop = epoch >= 3; });

        var stop = false;
        for (var epoch = 1; !stop; epoch++)
        {
            Train(epoch);
        }

        void Train(int epoch)
        {
            _ = stop;   // without this line, Run throws
            hooks.Run("epoch");
        }
        // end-snippet

        Assert.Empty(hooks.State);
        Assert.Contains("'_ = stop;'", Assert.Throws<MagicException>(() => Forgetful(1)).Message);

        void Forgetful(int epoch) => hooks.Run("epoch");
    }

    private async Task<bool> RunHooks(bool stop)
    {
        await hooks.RunAsync("go");
        return stop;
    }
}

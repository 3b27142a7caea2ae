using Crash;
using MagicFrames;

// begin-snippet: crash-switch
Inspect.ReportUnhandledExceptions = true;
// end-snippet

if (args is ["--unhandled"])
{
    await ChargeAsync();
}
else if (args is ["--html", var path])
{
    // begin-snippet: crash-html
    try
    {
        await ChargeAsync();
    }
    catch (Exception exception)
    {
        await File.WriteAllTextAsync(path, exception.ToHtmlWithLocals());
        Environment.ExitCode = 1;
    }
    // end-snippet
}
else
{
    // begin-snippet: crash-report
    try
    {
        await ChargeAsync();
    }
    catch (Exception exception)
    {
        // begin-snippet: crash-print
        Console.Error.WriteLine(exception.ToStringWithLocals());
        // end-snippet
        Environment.ExitCode = 1;
    }
    // end-snippet
}

static Task ChargeAsync() => new BillingRun("Host=db;Password=hunter2").ChargeAllAsync(Accounts.Due());

// A 'when' clause runs before any 'finally', so a filter of ours writes the variables back first.
var attempts = 0;
try
{
    PutAndThrow("attempts", 3);
}
catch (TimeoutException) when (attempts == 3)
{
    Print("gave up");
}

// Each comment is said where execution passes it.
Brew(true);
/// <summary>Making tea.</summary>
[Narrated]
static void Brew(bool withMilk)
{
    Narration.Say("Making tea.");
    // Boil the water.
    Narration.Say("Boil the water.");
    if (withMilk)
    {
        Narration.Say("Milk goes last.");
        Print("milk"); // Milk goes last.
    }
}
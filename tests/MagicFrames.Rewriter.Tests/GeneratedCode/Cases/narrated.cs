// Each comment is said where execution passes it.
Brew(true);

/// <summary>Making tea.</summary>
[Narrated]
static void Brew(bool withMilk)
{
    // Boil the water.
    if (withMilk)
    {
        Print("milk"); // Milk goes last.
    }
}

namespace MagicFrames.Basics;

/// <summary>Where the attributes that instrument code may be written.</summary>
internal static class InstrumentationTargets
{
    public const AttributeTargets Members =
        AttributeTargets.Method | AttributeTargets.Constructor | AttributeTargets.Property;

    public const AttributeTargets MembersAndTypes =
        Members | AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface;

    public const AttributeTargets All = MembersAndTypes | AttributeTargets.Assembly;
}

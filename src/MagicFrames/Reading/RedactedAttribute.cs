namespace MagicFrames;

/// <summary>
/// Shows a field, a property or every value of a type as <c>[redacted]</c> in reports, logs and traces, whatever its
/// name. On a record's parameter, write <c>[property: Redacted]</c>.
/// </summary>
[AttributeUsage(
    AttributeTargets.Field
        | AttributeTargets.Property
        | AttributeTargets.Class
        | AttributeTargets.Struct
        | AttributeTargets.Enum
)]
public sealed class RedactedAttribute : Attribute;

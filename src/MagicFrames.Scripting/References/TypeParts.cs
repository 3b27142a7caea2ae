namespace MagicFrames.Scripting.References;

internal static class TypeParts
{
    /// <summary>The definitions that a type's name mentions: for <c>List&lt;int[]&gt;</c>, the list and int.</summary>
    public static IEnumerable<Type> Of(Type type)
    {
        if (type.HasElementType)
        {
            return Of(type.GetElementType()!);
        }

        return type.IsConstructedGenericType
            ? type.GenericTypeArguments.SelectMany(Of).Prepend(type.GetGenericTypeDefinition())
            : [type];
    }
}

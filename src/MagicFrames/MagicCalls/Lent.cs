using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace MagicFrames.MagicCalls;

internal interface IRefParameterCopy
{
    void Store();

    void Load();
}

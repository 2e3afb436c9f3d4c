using System.Collections;
using ShelterNet.Terminal.Flash;

namespace ShelterNet.Terminal.Script;

/// <summary>Flash in memory, since the interpreter on a PC has no files.</summary>
internal sealed class HeapFlash : IFlash
{
    private readonly ArrayList _names = new();
    private readonly ArrayList _files = new();

    public int Writes { get; private set; }

    public byte[]? Read(string name)
    {
        int index = _names.IndexOf(name);
        return index < 0 ? null : (byte[]?)_files[index];
    }

    public void Write(string name, byte[] bytes)
    {
        int index = _names.IndexOf(name);
        if (index < 0)
        {
            _names.Add(name);
            index = _files.Add(bytes);
        }

        _files[index] = bytes;
        Writes++;
    }
}

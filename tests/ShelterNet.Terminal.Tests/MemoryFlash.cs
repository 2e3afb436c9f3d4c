using ShelterNet.Terminal.Flash;

namespace ShelterNet.Terminal.Tests;

internal sealed class MemoryFlash : IFlash
{
    public Dictionary<string, byte[]> Files { get; init; } = [];

    public int Writes { get; private set; }

    public bool Broken { get; set; }

    public byte[]? Read(string name) => Files.GetValueOrDefault(name);

    public void Write(string name, byte[] bytes)
    {
        Files[name] = Broken ? throw new IOException("The flash is worn out.") : [.. bytes];
        Writes++;
    }
}

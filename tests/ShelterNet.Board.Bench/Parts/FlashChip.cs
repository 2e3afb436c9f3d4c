namespace ShelterNet.Board.Bench.Parts;

/// <summary>The littlefs partition. Each use stops the whole interpreter for as long as it takes.</summary>
internal sealed class FlashChip
{
    public Dictionary<string, byte[]> Files { get; } = [];

    public long ReadMs { get; set; } = 2;

    public long WriteMs { get; set; } = 10;

    /// <summary>Of files, and of the network's configuration.</summary>
    public int Reads { get; private set; }

    public int Writes { get; private set; }

    public byte[]? Read(string name)
    {
        Interpreter board = Interpreter.Current;
        Reads++;
        board.Stall(ReadMs);
        return Files.GetValueOrDefault(name)?.ToArray();
    }

    /// <summary>A cut in the middle leaves the file empty.</summary>
    public void Write(string name, byte[] bytes)
    {
        Interpreter board = Interpreter.Current;
        Writes++;
        Files[name] = [];
        board.Stall(WriteMs);
        Files[name] = [.. bytes];
    }
}

using ShelterNet.Protocol.Lines;

namespace ShelterNet.Protocol.Plans;

/// <summary>What a sign says about a shelter that the plan sends people to.</summary>
public sealed class Place
{
    public const int UnknownBearing = -1;

    private const int AboveEveryPhrase = 256;

    // Zero until first asked for.
    private int _nameKey;

    public Place(int number, int distanceMetres, int bearingDegrees, byte[] nameUtf8)
    {
        Number = number;
        DistanceMetres = distanceMetres;
        BearingDegrees = bearingDegrees;
        NameUtf8 = nameUtf8;
    }

    public int Number { get; }

    public int DistanceMetres { get; }

    /// <summary>The way to set off, clockwise from north, or <see cref="UnknownBearing"/>.</summary>
    public int BearingDegrees { get; }

    public byte[] NameUtf8 { get; }

    /// <summary>The key of the name's bitmap. It is made from the name alone, so a renamed shelter is never shown under its old name.</summary>
    public int NameKey => _nameKey != 0 ? _nameKey : _nameKey = (int)(Crc32.Of(NameUtf8, 0) & 0x7FFFFFFF) | AboveEveryPhrase;

    public bool SameAs(Place other) =>
        Number == other.Number && DistanceMetres == other.DistanceMetres && BearingDegrees == other.BearingDegrees && NameKey == other.NameKey;

    internal static Place Read(LineReader reader) =>
        new(reader.ShelterNumber(), reader.Count(), reader.Number(UnknownBearing, 359), reader.Rest(Limits.NameBytes));

    internal void Write(LineWriter line) => line.Number(Number).Number(DistanceMetres).Number(BearingDegrees).Rest(NameUtf8);
}

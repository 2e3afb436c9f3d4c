using ShelterNet.Protocol.Lines;

namespace ShelterNet.Protocol.Reports;

/// <summary>The latest head count that staff entered at this terminal.</summary>
public sealed class Recount
{
    public Recount(int number, int occupancy, int inside)
    {
        Number = number;
        Occupancy = occupancy;
        Inside = inside;
    }

    public static Recount None { get; } = new(0, 0, 0);

    /// <summary>Counts recounts within the series, so that each is applied once.</summary>
    public int Number { get; }

    /// <summary>People in the whole shelter.</summary>
    public int Occupancy { get; }

    /// <summary>The terminal's inside total just after it.</summary>
    public int Inside { get; }

    internal static Recount Read(LineReader reader) => new(reader.Count(), reader.Count(), reader.SignedCount());

    internal void Write(LineWriter line) => line.Number(Number).Number(Occupancy).Number(Inside);
}

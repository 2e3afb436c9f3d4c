using ShelterNet.Protocol.Lines;

namespace ShelterNet.Protocol.Plans;

/// <summary>Orders plans. A coordinator takes a higher epoch whenever it may have lost track of its own numbers.</summary>
public sealed class PlanVersion
{
    public PlanVersion(int epoch, int number)
    {
        Epoch = epoch;
        Number = number;
    }

    /// <summary>Older than every plan that a coordinator issues: no plan, or the standing one.</summary>
    public static PlanVersion None { get; } = new(0, 0);

    public int Epoch { get; }

    public int Number { get; }

    public bool IsNewerThan(PlanVersion other) => Epoch != other.Epoch ? Epoch > other.Epoch : Number > other.Number;

    internal static PlanVersion Read(LineReader reader) => new(reader.Number(0, int.MaxValue), reader.Number(0, int.MaxValue));

    internal void Write(LineWriter line) => line.Number(Epoch).Number(Number);
}

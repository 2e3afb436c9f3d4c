using ShelterNet.Protocol.Lines;

namespace ShelterNet.Protocol.Plans;

/// <summary>What a sign tells the next arrival.</summary>
public sealed class Instruction
{
    private static readonly string[] AdviceWords = { "come-in", "go-to", "ask-staff" };

    public Instruction(Advice advice, int to, bool reserved)
    {
        Advice = advice;
        To = to;
        Reserved = reserved;
    }

    /// <summary>With no seat kept: there is no plan, or people have overruled it.</summary>
    public static Instruction ComeIn { get; } = new(Advice.ComeIn, PlanBlock.Here, reserved: false);

    public static Instruction AskStaff { get; } = new(Advice.AskStaff, PlanBlock.Here, reserved: false);

    public Advice Advice { get; }

    /// <summary>A shelter's number for <see cref="Advice.GoTo"/>, and otherwise <see cref="PlanBlock.Here"/>.</summary>
    public int To { get; }

    public bool Reserved { get; }

    public bool SameAs(Instruction other) => Advice == other.Advice && To == other.To && Reserved == other.Reserved;

    internal static Instruction Read(LineReader reader) => new(
        (Advice)reader.OneOf(AdviceWords, (int)Advice.AskStaff),
        reader.Number(PlanBlock.Here, Limits.ShelterNumber),
        reader.Word() == "reserved");

    internal void Write(LineWriter line) => line.Word(AdviceWords[(int)Advice]).Number(To).Word(Reserved ? "reserved" : "unreserved");
}

public enum Advice
{
    ComeIn,
    GoTo,

    /// <summary>The plan has no room left here or anywhere else, so a person must decide.</summary>
    AskStaff,
}

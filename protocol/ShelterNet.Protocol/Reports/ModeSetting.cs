using ShelterNet.Protocol.Lines;

namespace ShelterNet.Protocol.Reports;

/// <summary>A mode, with the number of changes that led to it, so that a late order cannot undo what staff have done since.</summary>
public sealed class ModeSetting
{
    private static readonly string[] ModeWords = { "plan", "full", "admit-all" };

    public ModeSetting(Mode mode, int changes)
    {
        Mode = mode;
        Changes = changes;
    }

    public static ModeSetting Initial { get; } = new(Mode.FollowPlan, 0);

    public Mode Mode { get; }

    public int Changes { get; }

    internal static ModeSetting Read(LineReader reader) => new((Mode)reader.OneOf(ModeWords, (int)Mode.FollowPlan), reader.Count());

    internal void Write(LineWriter line) => line.Word(ModeWords[(int)Mode]).Number(Changes);
}

/// <summary>How staff have set the door.</summary>
public enum Mode
{
    FollowPlan,
    Full,
    AdmitAll,
}

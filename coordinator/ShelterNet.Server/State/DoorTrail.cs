using System.Collections.Immutable;

namespace ShelterNet.Server.State;

/// <summary>What one report says has passed a door.</summary>
/// <param name="Net">In less out.</param>
/// <param name="People">In and out together.</param>
internal readonly record struct Passage(Period When, int Net, int People);

/// <summary>
/// When a door's people came and went. A head count made at another door may be reported late, and whoever this door
/// has passed since must then be added to it.
/// </summary>
/// <param name="Passages">Oldest first.</param>
/// <param name="CompleteFromMs">The end of the last passage that has been dropped.</param>
internal sealed record DoorTrail(ImmutableArray<Passage> Passages, long CompleteFromMs)
{
    private const int MostPassages = 128;

    public static DoorTrail Empty { get; } = new([], Period.LongAgoMs);

    /// <param name="neededFromMs">No head count from before this can still be reported.</param>
    public DoorTrail With(Passage passage, long neededFromMs)
    {
        ImmutableArray<Passage> passages = passage.People == 0 ? Passages : Passages.Add(passage);
        long completeFromMs = CompleteFromMs;
        int spent = 0;
        while (spent < passages.Length && passages[spent].When.UntilMs <= neededFromMs)
        {
            completeFromMs = Math.Max(completeFromMs, passages[spent++].When.UntilMs);
        }

        if (passage.People == 0 && spent == 0)
        {
            return this;
        }

        passages = passages[spent..];
        if (passages.Length > MostPassages)
        {
            // Merging the older half in pairs keeps the recent past sharp and the distant past rough.
            const int Half = MostPassages / 2;
            passages = [.. passages[..Half].Chunk(2).Select(pair => Merged(pair[0], pair[1])), .. passages[Half..]];
        }

        return new DoorTrail(passages, completeFromMs);
    }

    private static Passage Merged(Passage a, Passage b) => new(
        new Period(Math.Min(a.When.FromMs, b.When.FromMs), Math.Max(a.When.UntilMs, b.When.UntilMs)),
        a.Net + b.Net,
        a.People + b.People);
}

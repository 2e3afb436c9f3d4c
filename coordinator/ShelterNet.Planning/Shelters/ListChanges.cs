namespace ShelterNet.Planning.Shelters;

/// <summary>What importing a list would change. A shelter that is still there keeps its id, and with it its counts, history and terminals.</summary>
/// <param name="Shelters">The list to store: the incoming one, in its order, under the ids that hold.</param>
internal sealed record ListChanges(
    IReadOnlyList<Shelter> Shelters, IReadOnlyList<Shelter> Added, IReadOnlyList<Shelter> Removed, IReadOnlyList<ShelterChange> Changed)
{
    /// <summary>A position surveyed again, or moved from the gate to the gymnasium, is within this.</summary>
    private const double SamePlaceMetres = 50;

    // Some lists give every shelter the position of the city hall.
    private const int MostCandidates = 20;

    /// <summary>Ways to recognise a shelter, surest first. Null where a way does not apply.</summary>
    private static readonly Func<Shelter, object?>[] Identities =
    [
        shelter => (shelter.Id, shelter.Name, shelter.Position),
        // Ahead of the id, since some cities number their rows afresh each year.
        shelter => shelter.Position is null ? null : (shelter.Name, shelter.Position),
        shelter => shelter.Id,
        // A made id changes with the name, and when a namesake comes or goes.
        shelter => MadeIds.IsMade(shelter.Id) ? shelter.Name : null,
        shelter => MadeIds.IsMade(shelter.Id) ? shelter.Position : null,
        shelter => MadeIds.IsMade(shelter.Id) ? shelter.Address : null,
    ];

    public bool IsEmpty => Added.Count + Removed.Count + Changed.Count == 0;

    public static ListChanges Between(IReadOnlyList<Shelter> current, IReadOnlyList<Shelter> incoming)
    {
        Shelter?[] before = Match(current, incoming);
        HashSet<string> taken = [.. current.Select(shelter => shelter.Id)];
        HashSet<string> listed = [.. incoming.Select(shelter => shelter.Id)];
        Shelter[] shelters = [.. incoming.Select((shelter, place) => shelter with { Id = before[place]?.Id ?? FreeId(shelter) })];
        return new ListChanges(
            shelters,
            [.. shelters.Where((_, place) => before[place] is null)],
            [.. current.Except(before.OfType<Shelter>())],
            [.. before.Zip(shelters).Where(pair => pair.First is not null && pair.First != pair.Second).Select(pair => new ShelterChange(pair.First!, pair.Second))]);

        // A newcomer must not inherit the history of the shelter that had its number.
        string FreeId(Shelter shelter)
        {
            string id = shelter.Id;
            while (!taken.Add(id) || (id != shelter.Id && listed.Contains(id)))
            {
                id = MadeIds.From($"{id}|{shelter.Name}");
            }

            return id;
        }
    }

    /// <summary>For each incoming shelter, the current one that it is. A match must be the only one on both sides.</summary>
    private static Shelter?[] Match(IReadOnlyList<Shelter> current, IReadOnlyList<Shelter> incoming)
    {
        var before = new Shelter?[incoming.Count];
        HashSet<Shelter> unmatched = [.. current];
        foreach (Func<Shelter, object?> identity in Identities)
        {
            ILookup<object?, Shelter> known = unmatched.ToLookup(identity);
            foreach (var places in Enumerable.Range(0, incoming.Count).Where(place => before[place] is null).ToLookup(place => identity(incoming[place])))
            {
                if (places.Key is not null && places.ToArray() is [int place] && known[places.Key].ToArray() is [var same])
                {
                    before[place] = same;
                    unmatched.Remove(same);
                }
            }
        }

        MatchByNearness(incoming, before, unmatched);
        return before;
    }

    /// <summary>
    /// What is left may have been both renamed and moved. Where either list has no ids of its own, a shelter that has
    /// gone and one that has come are the same if they are near each other, and near no other of either kind.
    /// </summary>
    private static void MatchByNearness(IReadOnlyList<Shelter> incoming, Shelter?[] before, HashSet<Shelter> unmatched)
    {
        // A thousandth of a degree of latitude is 111 m, so near shelters lie in the same band or the next.
        static int? BandOf(Shelter shelter) => (int?)(shelter.Position?.Lat * 1000);
        ILookup<int?, Shelter> gone = unmatched.ToLookup(BandOf);
        List<(int Place, Shelter Gone)> near = [];
        foreach (var (place, come) in incoming.Index())
        {
            if (before[place] is null && come.Position is { } position && BandOf(come) is { } band)
            {
                near.AddRange(gone[band - 1].Concat(gone[band]).Concat(gone[band + 1])
                    .Where(old => MadeIds.IsMade(old.Id) || MadeIds.IsMade(come.Id))
                    .Where(old => old.Position?.MetresTo(position) <= SamePlaceMetres)
                    .Take(MostCandidates)
                    .Select(old => (place, old)));
            }
        }

        Dictionary<int, int> byPlace = near.CountBy(pair => pair.Place).ToDictionary();
        Dictionary<string, int> byGone = near.CountBy(pair => pair.Gone.Id).ToDictionary();
        foreach (var (place, old) in near.Where(pair => byPlace[pair.Place] == 1 && byGone[pair.Gone.Id] == 1))
        {
            before[place] = old;
        }
    }
}

using System.Globalization;
using ShelterNet.Planning;
using ShelterNet.Planning.Geography;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Rules.Operations;

/// <summary>Takes in what the city brings. Counts, history, terminals and the operator's own figures stay.</summary>
internal static class ListOperations
{
    /// <summary>The option of <c>serve</c> whose file is loaded again for each event.</summary>
    public const string CodesOption = "individual-guidance";

    public static ListOutcome ImportShelters(this Change change, ListImport import, bool dropOccupied)
    {
        import = import.For(change.City);
        ListOutcome outcome = import.OutcomeIn(change.City, dropOccupied);
        foreach (var (known, entry) in import.Entries)
        {
            if (known is null)
            {
                change.Put(new ShelterRecord(ShelterNumber.OfIndex(change.City.Shelters.Count), entry)
                {
                    State = change.City.InEvent ? OpenState.NotOpened : OpenState.Open,
                });
            }
            else if (!known.Listed || !ReferenceEquals(known.Entry, entry))
            {
                change.Put(change[known.Number] with { Entry = entry, Listed = true });
            }
        }

        foreach (ShelterRecord shelter in outcome.Dropped)
        {
            change.Put(shelter with { Listed = false });
        }

        if (!change.IsEmpty)
        {
            change.City = change.City.WithMap();
            change.Log(
                "import-shelters", detail: $"+{import.Added.Count} -{outcome.Dropped.Count} ~{import.Changed.Count}");
        }

        return outcome;
    }

    public static void ImportStreets(this Change change, Layer<Street> streets)
    {
        change.City = (change.City with { Streets = streets }).WithMap();
        change.Log("import-streets", detail: Text(streets.Items.Count));
    }

    /// <summary>Replaces the whole forecast: a shelter that is left out has none.</summary>
    public static void SetForecast(this Change change, IReadOnlyDictionary<ShelterNumber, int> expected)
    {
        foreach (ShelterRecord shelter in change.City.Shelters)
        {
            int? people = expected.TryGetValue(shelter.Number, out int given) ? given : null;
            if (people is < 0 or > ShelterOperations.MostPeople)
            {
                throw new InputException(
                    $"The forecast for '{shelter.Listing.Id}' must be from 0 to 1,000,000, not {people}.");
            }

            if (people != shelter.Listing.Expected)
            {
                var entry = new ListEntry(shelter.Entry.AsListed with { Expected = people }, shelter.Entry.Overrides);
                change.Put(shelter with { Entry = entry });
            }
        }

        change.Log("forecast", detail: Text(expected.Values.Sum(people => (long)people)));
    }

    /// <summary>Replaces the guidance that staff look up by code. It is forgotten when the event ends.</summary>
    public static void SetCodes(this Change change, CodeBook codes)
    {
        change.City = change.City with { Codes = codes };
        change.Log("individual-guidance", detail: Text(codes.Layer.Items.Count));
    }

    /// <summary>Notes what an option of <c>serve</c> has loaded, so that a restart does not load it again.</summary>
    public static void NoteGiven(this Change change, string option, string hash) =>
        change.City = change.City with { Given = change.City.Given.SetItem(option, hash) };

    private static string Text(long number) => number.ToString(CultureInfo.InvariantCulture);
}

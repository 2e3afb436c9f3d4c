using System.Globalization;
using ShelterNet.Files;
using ShelterNet.Files.Guidance;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Shelters;
using ShelterNet.Files.Tables;
using ShelterNet.Planning;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using ShelterNet.Server.Records;
using ShelterNet.Server.Store;

namespace ShelterNet.Server.Operations;

/// <summary>Loads what the city brings into a running coordinator. Each load is all or nothing, and keeps counts, history and terminals.</summary>
internal sealed class ListOperations(Coordinator coordinator, string who)
{
    /// <summary>One coordinator's share of a prefecture. Distances along streets take memory by the square of this.</summary>
    public const int MostShelters = 10_000;

    public static void CheckSize(int shelters)
    {
        if (shelters > MostShelters)
        {
            throw new InputException($"One coordinator takes at most {MostShelters:N0} shelters, not {shelters:N0}. Split the list by city or district.");
        }
    }

    /// <summary>What <see cref="ImportShelters"/> would change.</summary>
    public ListChanges PreviewShelters(IReadOnlyList<Shelter> incoming) => coordinator.Read(city => Compare(city, incoming));

    public ListChanges ImportShelters(IReadOnlyList<Shelter> incoming) => coordinator.Change((city, _) =>
    {
        ListChanges changes = Compare(city, incoming);
        if (changes.IsEmpty)
        {
            return changes;
        }

        foreach (Shelter listing in changes.Added.Concat(changes.Changed.Select(change => change.After)))
        {
            if (!city.SheltersById.TryGetValue(listing.Id, out ShelterRecord? shelter))
            {
                city.Add(shelter = new ShelterRecord(city.Shelters.Count + 1, listing) { State = city.InEvent ? OpenState.NotOpened : OpenState.Open });
            }

            (shelter.Listing, shelter.Listed) = (listing, true);
            city.Changes.Listings.Add(shelter);
        }

        foreach (ShelterRecord shelter in changes.Removed.Select(listing => city.Shelter(listing.Id)))
        {
            shelter.Listed = false;
            city.Changes.Listings.Add(shelter);
        }

        city.Changes.StartOver = true;
        city.Log(who, "import-shelters", detail: $"+{changes.Added.Count} -{changes.Removed.Count} ~{changes.Changed.Count}");
        return changes;
    });

    public void ImportStreets(IReadOnlyList<Street> streets) => coordinator.Change((city, database) =>
    {
        CityWriter.WriteStreets(database, streets);
        city.Map = new TownMap(city.Map.Positions, streets);
        city.Changes.StartOver = true;
        city.Log(who, "import-streets", detail: Text(streets.Count));
    });

    /// <summary>Replaces the whole forecast: a shelter that the file leaves out has none.</summary>
    public IReadOnlyList<FileWarning> LoadForecast(InputFile file)
    {
        ShelterLookup lookup = Lookup();
        Reading<int?[]> reading = ForecastsReader.Read(file, lookup);
        SetForecast(lookup.Shelters.Zip(reading.Value).Where(pair => pair.Second is not null).ToDictionary(pair => pair.First.Id, pair => pair.Second ?? 0));
        return reading.Warnings;
    }

    /// <param name="expectedById">Empty for no forecast.</param>
    public void SetForecast(IReadOnlyDictionary<string, int> expectedById) => coordinator.Change((city, _) =>
    {
        Dictionary<ShelterRecord, int?> expected = expectedById.ToDictionary(
            pair => city.Shelter(pair.Key),
            int? (pair) => pair.Value is >= 0 and <= ShelterOperations.MostPeople
                ? pair.Value
                : throw new InputException($"The forecast for '{pair.Key}' must be from 0 to 1,000,000, not {pair.Value}."));
        foreach (ShelterRecord shelter in city.Shelters.Where(shelter => shelter.Listing.Expected != expected.GetValueOrDefault(shelter)))
        {
            shelter.Listing = shelter.Listing with { Expected = expected.GetValueOrDefault(shelter) };
            city.Changes.Listings.Add(shelter);
        }

        city.Log(who, "forecast", detail: expected.Values.Sum(people => (long?)people)?.ToString(CultureInfo.InvariantCulture) ?? "");
        city.ReplanWanted = true;
    });

    /// <summary>Replaces the guidance that staff look up by code. It is forgotten when the event ends.</summary>
    public Reading<IReadOnlyList<IndividualGuidance>> LoadIndividualGuidance(InputFile file)
    {
        ShelterLookup lookup = Lookup();
        Reading<IReadOnlyList<IndividualGuidance>> reading = IndividualGuidanceReader.Read(file, lookup);
        coordinator.Change((city, database) =>
        {
            database.Execute("DELETE FROM individual_guidance");
            foreach (IndividualGuidance guidance in reading.Value)
            {
                if (database.Execute("INSERT OR IGNORE INTO individual_guidance VALUES (?1, ?2)", guidance.Code, city.Shelter(lookup.Shelters[guidance.To].Id).Number) == 0)
                {
                    throw file.Error(Refusal.CodeInTwoCases, CellText.Quote(guidance.Code));
                }
            }

            city.Log(who, "individual-guidance", detail: Text(reading.Value.Count));
        });
        return reading;
    }

    /// <summary>The number of the shelter that the holder of a code is to go to, however the code is typed; null for an unknown code.</summary>
    public static int? LookUp(Database database, string code) =>
        database.Query("SELECT to_shelter FROM individual_guidance WHERE code = ?1", row => row.IntOrNull(), CellText.Fold(code).Trim()).FirstOrDefault();

    private static ListChanges Compare(City city, IReadOnlyList<Shelter> incoming)
    {
        // Dropped shelters take part, so that one that comes back is itself again and a newcomer never takes its id.
        Shelter[] known = [.. city.Shelters.Select(shelter => shelter.Listing)];
        CheckSize(incoming.Count);
        IReadOnlyList<Shelter> matched = ListChanges.Between(known, incoming).Shelters;
        CheckSize(known.Length + matched.Count(listing => !city.SheltersById.ContainsKey(listing.Id)));

        // Few lists say who is hidden or what is forecast, and one that is silent must not undo either.
        Shelter[] kept = [.. matched.Select(listing => city.SheltersById.GetValueOrDefault(listing.Id)?.Listing is { } before
            ? listing with { Hidden = listing.Hidden || before.Hidden, Expected = listing.Expected ?? before.Expected }
            : listing)];
        return ListChanges.Between([.. city.Shelters.Where(shelter => shelter.Listed).Select(shelter => shelter.Listing)], kept);
    }

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    private ShelterLookup Lookup() => coordinator.Read(city => new ShelterLookup([.. city.Shelters.Select(shelter => shelter.Listing)]));
}

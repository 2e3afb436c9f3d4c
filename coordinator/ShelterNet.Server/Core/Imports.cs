using ShelterNet.Files;
using ShelterNet.Files.Guidance;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Shelters;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using ShelterNet.Server.Rules.Operations;
using ShelterNet.Server.State;
using ShelterNet.Server.Store;

namespace ShelterNet.Server.Core;

/// <summary>
/// Loads what the city brings into a running coordinator. The slow part of each load is done first, beside reports,
/// and one small change then brings it into use, whole or not at all.
/// </summary>
internal sealed class Imports(Coordinator coordinator, string who)
{
    /// <param name="dropOccupied">Confirms that a shelter which the list lacks goes, even with people inside.</param>
    public ListOutcome Shelters(IReadOnlyList<Shelter> incoming, bool dropOccupied = false)
    {
        var import = new ListImport(coordinator.City, incoming);
        return coordinator.Change(who, change => change.ImportShelters(import, dropOccupied));
    }

    /// <param name="landmarks">Null for none. The last file's go with its streets.</param>
    public void Streets(IReadOnlyList<Street> streets, IReadOnlyList<Landmark>? landmarks = null) =>
        coordinator.WithLayer(LayerFormats.Streets, streets, streetLayer =>
            coordinator.WithLayer(GeographyFormats.Landmarks, landmarks ?? [], landmarkLayer =>
                coordinator.Change(who, change =>
                {
                    change.ImportStreets(streetLayer);
                    change.SetLandmarks(landmarkLayer);
                })));

    public IReadOnlyList<FileWarning> Forecast(InputFile file)
    {
        Reading<int?[]> reading = ForecastsReader.Read(file, Lookup());
        Dictionary<ShelterNumber, int> expected = reading.Value.Index()
            .Where(each => each.Item is not null)
            .ToDictionary(each => ShelterNumber.OfIndex(each.Index), each => each.Item ?? 0);
        coordinator.Change(who, change => change.SetForecast(expected));
        return reading.Warnings;
    }

    /// <param name="alsoDo">Is done in the same change.</param>
    public IReadOnlyList<FileWarning> Codes(InputFile file, Action<Change>? alsoDo = null)
    {
        Reading<IReadOnlyList<IndividualGuidance>> reading = IndividualGuidanceReader.Read(file, Lookup());
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        GuidanceCode[] codes = [.. reading.Value.Select(each => seen.Add(each.Code)
            ? new GuidanceCode(each.Code, ShelterNumber.OfIndex(each.To))
            : throw file.Error(Refusal.CodeInTwoCases, CellText.Quote(each.Code)))];
        coordinator.WithLayer(LayerFormats.Codes, codes, layer =>
        {
            var book = new CodeBook(layer);
            coordinator.Change(who, change =>
            {
                change.SetCodes(book);
                alsoDo?.Invoke(change);
            });
        });
        return reading.Warnings;
    }

    // Dropped shelters are in it too, so that a shelter's place in it is its index.
    private ShelterLookup Lookup() => new([.. coordinator.City.Shelters.Select(shelter => shelter.Listing)]);
}

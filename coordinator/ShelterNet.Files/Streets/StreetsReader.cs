using ShelterNet.Files.Formats;
using ShelterNet.Files.Gis;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;

namespace ShelterNet.Files.Streets;

/// <summary>Reads walkable streets from OpenStreetMap's formats, or from the lines of any GIS file.</summary>
internal static class StreetsReader
{
    /// <summary>Any real extract has scraps, cut off by its edge or by a gate. Below this, more is wrong.</summary>
    private const double WholeShare = 0.9;

    public static Reading<IReadOnlyList<Street>> Read(InputFile file)
    {
        (StreetMap map, IReadOnlyList<FileWarning> warnings) = ReadMap(file);
        return new Reading<IReadOnlyList<Street>>(map.Streets, warnings);
    }

    /// <summary>The streets, with water and railways. All the files of a zip make one map.</summary>
    public static Reading<StreetMap> ReadMap(InputFile file)
    {
        var warnings = new WarningLog();
        var parts = new MapParts(file);
        Archive.ReadEach(file, warnings, (member, own) => Add(Content.Of(member, own), own, parts));
        if (parts.Lines.Count == 0)
        {
            throw file.Error(Refusal.NoStreets);
        }

        StreetJoiner.Join(file, parts.Lines, warnings);
        StreetSeparator.SeparateLevels(parts);
        Street[] streets = [.. parts.Lines.SelectMany(line => StreetSeparator.CutAtGates(line.Street, parts.Gates))];
        double[] pieces = StreetPieces.MetresOf(streets);
        if (pieces.Length > 1 && pieces.Max() / pieces.Sum() is < WholeShare and var share)
        {
            warnings.Add(null, Notice.StreetsInPieces, pieces.Length, Math.Floor(100 * share));
        }

        return warnings.With(new StreetMap(streets, parts.Landmarks));
    }

    private static void Add(Content content, WarningLog warnings, MapParts parts)
    {
        InputFile file = content.File;
        var osm = new OsmMap(file, warnings, parts);
        JsonOutline? json = content.Kind == ContentKind.Json ? new JsonOutline(content) : null;
        if (content.Kind == ContentKind.OsmPbf)
        {
            osm.Read(new OsmPbf(file).ForEach);
        }
        else if (content.XmlRoot == "osm")
        {
            osm.Read((type, read) => OsmXml.ForEach(content, warnings, type, read));
        }
        else if (json is { ArrayName: "elements" })
        {
            if (json["remark"].Cell() is [_, ..] remark)
            {
                warnings.Add(null, Notice.OverpassRemark, CellText.Quote(remark));
            }

            osm.Read((type, read) => OverpassJson.ForEach(json, type, read));
        }
        else
        {
            IFeatureSource? features = json is null
                ? content.Features(warnings)
                : new JsonFeatures(content, warnings, json);
            (features ?? throw file.Error(Refusal.NotStreets)).ForEach(new CentreLines(file, warnings, parts).Add);
        }
    }
}

using NetTopologySuite.Geometries;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;

namespace ShelterNet.Files.Gis;

/// <summary>A shape with its attributes, from any GIS format.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Properties">Values as a spreadsheet's cells would hold them.</param>
/// <param name="Shape">
/// In WGS 84 if the file names its coordinate system, else as the file has it. It may be invalid, but is never empty.
/// </param>
internal sealed record Feature(int Number, List<(string Name, string Value)> Properties, Geometry? Shape)
{
    /// <summary>The first value that is not blank, whatever the case of its name.</summary>
    public string? this[string name]
    {
        get
        {
            foreach ((string key, string value) in Properties)
            {
                if (key.AsSpan().Trim().Equals(name, StringComparison.OrdinalIgnoreCase)
                    && CellText.Tidy(value) is { Length: > 0 } text)
                {
                    return text;
                }
            }

            return null;
        }
    }

    public static bool IsInDegrees(Envelope bounds) =>
        bounds is { MinX: >= -180, MaxX: <= 180, MinY: >= -90, MaxY: <= 90 };

    /// <summary>Refuses plane coordinates that the file does not name, and latitudes that come first.</summary>
    public void CheckDegrees(InputFile file)
    {
        if (Shape is not null && !IsInDegrees(Shape.EnvelopeInternal))
        {
            Coordinate point = Shape.Coordinates.FirstOrDefault(each => !IsInDegrees(new(each))) ?? Shape.Coordinate;
            throw file.Error(Refusal.NotDegrees, Number, FormattableString.Invariant($"\"{point.X}, {point.Y}\""));
        }
    }
}

/// <summary>A GIS file, read one feature at a time.</summary>
internal interface IFeatureSource
{
    /// <summary>For people, such as "Shapefile, CP932".</summary>
    string Format { get; }

    /// <summary>Why the features have no attributes, for a reader that cannot do without them.</summary>
    Refusal? WithoutAttributes => null;

    void ForEach(Action<Feature> read);
}

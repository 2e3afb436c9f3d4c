using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using ShelterNet.Files.Formats;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Geography;
using static ShelterNet.Files.Layers.PopulationColumns;

namespace ShelterNet.Files.Layers;

/// <summary>A population, and how it was read.</summary>
/// <param name="Columns">Each field that was read, with the header that it came from.</param>
internal sealed record PopulationLayer(
    IReadOnlyList<PopulationArea> Areas, IReadOnlyDictionary<string, string> Columns);

/// <summary>Reads where people live: census cells by their mesh code, areas, or points.</summary>
internal sealed partial class PopulationReader
{
    private readonly List<PopulationArea> _areas = [];
    private readonly Dictionary<string, string> _columns = [];

    /// <summary>The areas of a zip's earlier files, which must not be counted again from another year's.</summary>
    private readonly HashSet<(string?, Envelope)> _earlier = [];
    private readonly TableOptions _options;
    private readonly Envelope? _town;
    private int _outside;

    private PopulationReader(TableOptions options, Envelope? town) => (_options, _town) = (options, town);

    /// <param name="town">Areas that lie wholly outside it are left out. Null keeps everything.</param>
    public static Reading<PopulationLayer> Read(InputFile file, Envelope? town, TableOptions? options = null)
    {
        var warnings = new WarningLog();
        var reader = new PopulationReader(options ?? new TableOptions(), town);
        Archive.ReadEach(file, warnings, reader.Add);
        if (reader._areas.Count == 0)
        {
            throw reader._outside > 0
                ? file.Error(Refusal.NothingInTown, reader._outside, TownBounds.MarginMetres / 1000)
                : file.Error(Refusal.NoRows);
        }

        Limits.Check(file.Name, reader._areas.Sum(area => (long)area.People), 2 * Limits.People, Measure.People);
        if (reader._outside > 0)
        {
            warnings.Add(null, Notice.Clipped, reader._outside, TownBounds.MarginMetres / 1000);
        }

        return warnings.With(new PopulationLayer(reader._areas, reader._columns));
    }

    private void Add(InputFile file, WarningLog warnings)
    {
        var table = Table.Read(file, All, _options with { LeastColumns = 1 });
        bool hasPositions = Positions.AreIn(table) || (table.Has(CentreLat) && table.Has(CentreLon));
        if (!hasPositions && !table.Has(Code))
        {
            throw file.Error(Refusal.PopulationWithoutPlaces);
        }

        table.WarnOfLastResorts([People, Households]);
        List<Row> rows = table.Rows(row => MeshCode.Bounds(CodeOf(row) ?? "") is not null || Positions.IsGiven(row));
        rows.RemoveAll(IsLabels);
        if (!hasPositions)
        {
            CheckMesh(table, rows);
        }

        List<(Row Row, PopulationArea Area)> read = [];
        var seen = new HashSet<Line>(Line.ByCells);
        var cells = new Dictionary<string, int>();
        foreach (Row row in rows)
        {
            if ((table.Has(Code) || table.Has(Name)) && !seen.Add(row.Line))
            {
                row.Warn(Notice.RepeatedRow);
            }
            else if (AreaOf(row) is { } area)
            {
                if (!hasPositions && !cells.TryAdd(area.Code!, row.Number))
                {
                    row.Warn(Notice.RepeatedCell, area.Code, cells[area.Code!]);
                }

                read.Add((row, area));
            }
        }

        Keep(WithheldCells.Spread([.. read.Select(each => (each.Area, CodeOf(each.Row, AddedTo)))]), table);
        foreach (Column column in All.Where(table.Has))
        {
            _columns.TryAdd(column.Name, table.HeaderOf(column));
        }

        warnings.AddAll(table.Warnings);
    }

    private void Keep(PopulationArea[] areas, Table table)
    {
        // A cell on a prefecture's border is in both prefectures' files, each with its own people.
        int repeated = areas.Count(area => _earlier.Contains((area.Code, area.Shape.EnvelopeInternal)));
        if (repeated * 2 > areas.Length)
        {
            throw table.File.Error(Refusal.SameAreasAgain);
        }

        _earlier.UnionWith(areas.Select(area => (area.Code, area.Shape.EnvelopeInternal)));
        int before = _areas.Count;
        _areas.AddRange(areas.Where(area => _town?.Intersects(area.Shape.EnvelopeInternal) != false));
        _outside += areas.Length - (_areas.Count - before);
        Limits.Check(table.File.Name, _areas.Count, Limits.Rows, Measure.Rows);
    }

    /// <summary>e-Stat's second header row, where the first alone was enough to find the columns.</summary>
    private static bool IsLabels(Row row) =>
        row.Number == row.Table.HeaderRow + 1 && row.Text(Code) == "" && row.Text(People).Contains("人口");

    /// <summary>The codes of census areas can look like mesh codes, but not all of a file's do.</summary>
    private static void CheckMesh(Table table, List<Row> rows)
    {
        string[] codes = [.. rows.Select(CodeOf).OfType<string>()];
        if (codes.Count(code => MeshCode.Bounds(code) is not null) < codes.Length * 0.9 || codes.Length == 0)
        {
            bool isRounded = codes.Any(code => code.Contains("E+"));
            throw table.File.Error(isRounded ? Refusal.RoundedCodes : Refusal.PopulationWithoutPlaces);
        }

        if (codes.Where(code => MeshCode.Bounds(code) is not null).DistinctBy(code => code.Length).Count() > 1)
        {
            throw table.File.Error(Refusal.MixedMeshes);
        }
    }

    /// <summary>Data frames add ".0" to a code, and spreadsheets thousands separators.</summary>
    private static string? CodeOf(Row row) => CodeOf(row, Code);

    private static string? CodeOf(Row row, Column column) =>
        Formatting().Replace(CellText.Fold(row.Text(column)), "") is [_, ..] code ? code : null;

    private static PopulationArea? AreaOf(Row row)
    {
        if (Count(row, People) is not { } people)
        {
            row.Warn(Notice.UnknownPopulation, CellText.Quote(row.Text(People)));
            return null;
        }

        if (ShapeOf(row) is not { } shape)
        {
            return people == 0 ? null : throw row.Error(Refusal.PeopleWithoutPlace, people);
        }

        return new PopulationArea(shape, people)
        {
            Code = CodeOf(row),
            Name = row.Text(Name) is [_, ..] name ? name : null,
            Households = Count(row, Households),
            Aged65AndOver = Count(row, Aged65),
            Aged75AndOver = Count(row, Aged75),
        };
    }

    private static Geometry? ShapeOf(Row row)
    {
        Envelope? cell = MeshCode.Bounds(CodeOf(row) ?? "");
        Geometry? shape = RowShapes.Of(row);
        if (shape is null && row.Table.Has(CentreLat))
        {
            double? lat = Numbers.Parse(row.Text(CentreLat).Replace(',', '.'));
            double? lon = Numbers.Parse(row.Text(CentreLon).Replace(',', '.'));
            shape = lat is > 0 and <= 90 && lon is > 0 and <= 180 ? new GeoPoint(lat.Value, lon.Value).ToPoint() : null;
        }

        // Beside a position, a code counts as a cell's only if the position is in that cell.
        bool hasPositions = Positions.AreIn(row.Table) || row.Table.Has(CentreLat);
        if (cell is not null && (!hasPositions || (shape is Point point && cell.Intersects(point.Coordinate))))
        {
            return Shapes.Factory.ToGeometry(cell);
        }

        return shape?.Mended() is IPolygonal and Geometry { IsEmpty: false } area ? area : shape?.Centre().ToPoint();
    }

    /// <summary>e-Stat writes "-" for nobody, and "*" or "X" for a figure that it withholds.</summary>
    private static int? Count(Row row, Column column)
    {
        string text = CellText.Fold(row.Text(column));
        if (text is "" or "*" or "X" or "x" or "…" or "秘匿" or "不明" or "-1" or "NA" or "NaN")
        {
            return null;
        }

        if (text is "-" or "ー")
        {
            return 0;
        }

        // Estimates have fractions of people.
        bool isAmbiguous = row.Table.Sheet.Separator is not null
            && Numbers.IsAmbiguousCount(text, row.Table.DecimalMark);
        double value = row.Quantity(column, Units.PeopleOrHouseholds)!.Value;
        if (isAmbiguous || value > Limits.People)
        {
            Refusal refusal = isAmbiguous ? Refusal.AmbiguousCount : Refusal.TooManyPeople;
            throw row.Error(row.Table.MatchesOf(column)[0], refusal, Limits.People);
        }

        if (!double.IsInteger(value))
        {
            row.Warn(Notice.RoundedPeople, CellText.Quote(text));
        }

        return (int)Math.Round(value);
    }

    [GeneratedRegex(@"(?<=^[0-9]{1,3}([.,' ’][0-9]{3})*)[.,' ’](?=[0-9]{3}([.,' ’]|$))|(?<=[0-9]{3})[.,]0{1,2}$")]
    private static partial Regex Formatting();
}

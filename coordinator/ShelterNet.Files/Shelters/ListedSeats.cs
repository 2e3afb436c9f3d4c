using System.Text.RegularExpressions;
using ShelterNet.Files.Notices;
using ShelterNet.Files.Tables;
using ShelterNet.Planning.Shelters;
using static ShelterNet.Files.Shelters.ShelterColumns;

namespace ShelterNet.Files.Shelters;

/// <summary>
/// Reads each shelter's floor area and seats: from its capacity, else its remarks, else its floor area at the area a
/// person that the user stated, else the default. An area is never read as seats.
/// </summary>
internal sealed partial class ListedSeats
{
    /// <summary>A hundred square kilometres.</summary>
    private const double MostSquareMetres = 1e8;

    // A long list says the same few hundred things, and prose is slow to read.
    private readonly Dictionary<string, (int? Seats, Notice? Warning)> _capacities = [];
    private readonly Table _table;
    private readonly ShelterListOptions _options;
    private readonly HeaderMatch? _capacity;
    private readonly HeaderMatch? _area;
    private readonly int[] _remarks;
    private int _fromRemarks;
    private int _fromArea;
    private int _withAreaAlone;

    public ListedSeats(Table table, List<Row> rows, ShelterListOptions options)
    {
        (_table, _options) = (table, options);
        (_capacity, _area) = (table.MatchesOf(Capacity).FirstOrDefault(), table.MatchesOf(FloorArea).FirstOrDefault());
        if (_capacity is not null && IsArea(table.Headers[_capacity.Place]))
        {
            table.Warnings.Add(table.HeaderRow, Notice.AreaNotSeats, table.Quoted(_capacity.Place));
            (_capacity, _area) = (null, _area is { Fit: Fit.Chosen } ? _area : _capacity);
        }

        if (_capacity is not null && !rows.Exists(row => row.Text(_capacity) != ""))
        {
            _capacity = null;
        }

        _remarks = options.Columns.ContainsKey(Capacity.Name) ? [] : RemarksOf(table);
    }

    /// <summary>The columns that were read, which an area chosen as the capacity changes.</summary>
    public HeaderMatch[] MatchesOf(Column column) => column switch
    {
        _ when column == FloorArea => _area is null ? [] : [_area],
        _ when column == Capacity && IsArea(_table.HeaderOf(Capacity)) => [],
        _ => _table.MatchesOf(column),
    };

    /// <param name="parts">The shelter's row, then any rows that share its merged name.</param>
    public (int? Seats, double? FloorArea) Of(IReadOnlyList<Row> parts)
    {
        Row row = parts[0];
        if (row.IsOverlong)
        {
            row.Warn(Notice.OverlongRow, _table.Sheet.Separator);
            return (Default(row), null);
        }

        if (parts.Count > 1)
        {
            // A schoolyard beside a gymnasium adds no seats.
            parts = parts.Where(part => !part.Line.Cells.Any(OutdoorPart().IsMatch)).DefaultIfEmpty(row).ToList();
        }

        double? area = Sum(parts, AreaOf);
        bool areaServes = area is not null && _options.AreaPerPerson is not null;
        int? seats = (int?)Sum(parts, part => Stated(part, areaServes)) ?? InRemarks(row);
        if (seats is null && area is { } floor)
        {
            if (_options.AreaPerPerson is { } each)
            {
                seats = Math.Min(Limits.People, FloorSpace.Seats(floor, each));
                _fromArea++;
            }
            else
            {
                _withAreaAlone++;
            }
        }

        return (seats ?? Default(row), area);
    }

    /// <summary>Call it after the last row.</summary>
    public void WarnOfColumns()
    {
        (WarningLog warnings, int? row) = (_table.Warnings, _table.HeaderRow);
        string header = _table.HeaderOf(Capacity);
        if (_capacity is null && _fromArea + _fromRemarks == 0)
        {
            bool isBlank = MatchesOf(Capacity).Length > 0;
            warnings.Add(row, isBlank ? Notice.BlankCapacityColumn : Notice.NoCapacityColumn, CellText.Quote(header));
        }
        else if (_capacity is not null && !Outdoors().IsMatch(header)
            && _table.Headers.FirstOrDefault(Outdoors().IsMatch) is { } outdoors)
        {
            warnings.Add(row, Notice.OutdoorColumn, CellText.Quote(outdoors));
        }

        if (_fromArea > 0)
        {
            warnings.Add(row, Notice.SeatsFromArea, _fromArea, _options.AreaPerPerson);
        }

        if (_withAreaAlone > 0 && _area is not null)
        {
            warnings.Add(row, Notice.AreaOffered, _withAreaAlone, FloorSpace.GuidelineSquareMetres);
        }

        if (_area is { Fit: Fit.LastResort } && _fromArea + _withAreaAlone > 0)
        {
            warnings.Add(row, Notice.GrossArea, _table.Quoted(_area.Place));
        }
    }

    private static double? Sum(IReadOnlyList<Row> parts, Func<Row, double?> read)
    {
        double? total = null;
        foreach (Row part in parts)
        {
            total = read(part) is { } value ? Math.Min(Limits.People, (total ?? 0) + value) : total;
        }

        return total;
    }

    private int? Default(Row row)
    {
        if (_options.DefaultCapacity is { } seats)
        {
            row.Warn(Notice.DefaultCapacity, seats);
        }

        return _options.DefaultCapacity;
    }

    private int? Stated(Row row, bool mayBeBlank)
    {
        if (_capacity is null || (mayBeBlank && row.Text(_capacity) == ""))
        {
            return null;
        }

        string cell = row.Text(_capacity);
        if (!_capacities.TryGetValue(cell, out (int? Seats, Notice? Warning) read))
        {
            _capacities[cell] = read = CapacityText.Read(cell, _table.DecimalMark);
        }

        if (read.Warning is { } warning)
        {
            row.Warn(warning, CellText.Quote(cell), read.Seats);
        }

        return read.Seats;
    }

    /// <summary>Only the words that matched are quoted, since remarks often name a contact person.</summary>
    private int? InRemarks(Row row)
    {
        foreach (int place in _remarks)
        {
            if (SeatsInWords().Matches(CellText.Fold(row.Text(place))) is [var only]
                && CapacityText.Read(only.Groups["figure"].Value, _table.DecimalMark).Seats is { } seats)
            {
                row.Warn(Notice.CapacityInRemarks, CellText.Quote(only.Value), _table.Quoted(place), seats);
                _fromRemarks++;
                return seats;
            }
        }

        return null;
    }

    private double? AreaOf(Row row)
    {
        string cell = _area is null ? "" : row.Text(_area);
        if (cell == "" || CellText.Fold(cell) is "-" or "-1" or "ー" or "不明" or "0")
        {
            // A capacity cell that holds only an area.
            return _capacity is null ? null : SquareMetres(row.Text(_capacity), sizeWithoutUnit: null);
        }

        double? area = SquareMetres(cell, _table.UnitSizeOf(_area!, Units.SquareMetres));
        if (area is null)
        {
            row.Warn(Notice.UnreadableNumber, CellText.Quote(cell), _table.Quoted(_area!.Place));
        }

        return area;
    }

    private double? SquareMetres(string cell, double? sizeWithoutUnit)
    {
        if (cell == "" || (sizeWithoutUnit is null && (cell.All(char.IsAsciiDigit) || cell[^1] == '人')))
        {
            return null;
        }

        // "m2" ends in a digit, which would pass for part of the number.
        string text = CellText.Fold(cell).TrimStart('約').Replace("m2", "㎡", StringComparison.OrdinalIgnoreCase);
        bool inText = _table.Sheet.Separator is not null;
        if (Numbers.WithUnit(text, _table.DecimalMark) is not var (value, unit)
            || (inText && Numbers.IsAmbiguousCount(text, _table.DecimalMark) && value < 10))
        {
            return null;
        }

        double? area = value * (unit == "" ? sizeWithoutUnit : Units.SquareMetres.SizeOf(unit));
        return area is > 0 and <= MostSquareMetres ? area : null;
    }

    [GeneratedRegex("屋外|outdoor", RegexOptions.IgnoreCase)]
    private static partial Regex Outdoors();

    [GeneratedRegex(@"^\s*(屋外|校庭|園庭|(屋外)?運動場|グラウンド|グランド|駐車場|outdoors?)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex OutdoorPart();

    [GeneratedRegex(
        @"(?<!(ペット|駐車場?|屋外|pet|parking)[^,、。]{0,3})((収容|受け?入れ?)(可能|想定)?(人数|人員|者数|定員)|定員|\bcapacity)[\s:=は]*"
        + @"(?<figure>約?[0-9][0-9,.万千百~〜-]*\s*(人|名|㎡|m|平|世帯|台|頭)?)",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex SeatsInWords();
}

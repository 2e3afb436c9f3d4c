using ShelterNet.Files.Formats;
using ShelterNet.Files.Notices;
using ShelterNet.Planning;

namespace ShelterNet.Files.Tables;

/// <summary>One row of data. A value that cannot be read is refused with the file, row and column.</summary>
/// <param name="IsOverlong">It has more cells than the header, so some may stand under the wrong one.</param>
internal sealed record Row(Table Table, Line Line, bool IsOverlong)
{
    public int Number => Line.Number;

    /// <summary>Empty where the cell is, or the table has no such column.</summary>
    public string Text(Column column) => Table.MatchesOf(column) is [var match, ..] ? Text(match) : "";

    public string Text(HeaderMatch match) => Text(match.Place);

    public string Text(int place) => Line[place] is { Length: > 0 } cell ? CellText.Tidy(cell) : "";

    public string RequiredText(Column column) => Text(column) is { Length: > 0 } text ? text : throw Blank(column);

    /// <summary>A number that is not negative, in the first of its <paramref name="units"/>; null for a blank.</summary>
    public double? Quantity(Column column, Units units) => Table.MatchesOf(column) is [var match, ..] ? Quantity(match, units) : null;

    /// <summary>A whole number of people; null for a blank.</summary>
    public int? People(Column column) => Table.MatchesOf(column) is [var match, ..] ? People(match) : null;

    public int? People(HeaderMatch match) => Quantity(match, Units.People) switch
    {
        null => null,
        _ when Numbers.IsAmbiguousCount(Text(match), Table.DecimalMark) => throw Error(match, Refusal.AmbiguousCount),
        > Limits.People => throw Error(match, Refusal.TooManyPeople, Limits.People),
        { } people => double.IsInteger(people) ? (int)people : throw Error(match, Refusal.NotWhole),
    };

    public void Warn(Notice notice, params object?[] details) => Table.Warnings.Add(Number, notice, details);

    public InputException Error(Refusal refusal, params object?[] details) => Table.File.Error(Number, refusal, details);

    public InputException Blank(Column column) => Error(Refusal.BlankCell, CellText.Quote(Table.HeaderOf(column)));

    /// <summary>The cell and its header come before the other details.</summary>
    public InputException Error(HeaderMatch match, Refusal refusal, params object?[] details) =>
        Error(refusal, [CellText.Quote(Text(match)), Table.Quoted(match.Place), .. details]);

    private double? Quantity(HeaderMatch match, Units units)
    {
        string text = Text(match);
        if (text == "")
        {
            return null;
        }

        (double value, string unit) = Numbers.WithUnit(text, Table.DecimalMark)
            ?? throw Error(match, Refusal.NotANumber);
        double size = unit == "" ? Table.UnitSizeOf(match, units) : units.SizeOf(unit) ?? throw Error(match, Refusal.UnknownUnit);
        return value >= 0 ? value * size : throw Error(match, Refusal.Negative);
    }
}

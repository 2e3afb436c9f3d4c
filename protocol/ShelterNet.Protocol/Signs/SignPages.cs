using System;
using System.Collections;
using ShelterNet.Protocol.Plans;

namespace ShelterNet.Protocol.Signs;

/// <summary>
/// Lays out the frames that a sign shows in turn: symbol, words, arrow, distance, in the order of JIS Z 9098.
/// Terminal and dashboard both draw with this, which is why their pixels agree. Pages whose bitmap is missing are left out.
/// </summary>
public sealed class SignPages
{
    public const int PageMs = 1500;
    public const int BadgeWidth = 32;
    public const int TextWidth = 112;
    public const int WideTextWidth = Frame.Width - TextLeft;

    private const int TextLeft = BadgeWidth + 2;
    private const int ArrowLeft = TextLeft + TextWidth + 2;
    private const int DistanceLeft = ArrowLeft + Symbols.Size + 1;

    private static readonly string[] CompassPoints = { "N", "NE", "E", "SE", "S", "SW", "W", "NW" };

    private readonly ArrayList _frames = new();
    private readonly Art _art;
    private readonly bool _drill;

    /// <param name="drill">Every page then carries the "drill" badge in place of its symbol.</param>
    public SignPages(Art art, bool drill)
    {
        _art = art;
        _drill = drill;
    }

    public int Count => _frames.Count;

    public Frame this[int index] => (Frame)_frames[index]!;

    /// <summary>What arrivals are told. A redirect's arrow and distance stay lit while its words change.</summary>
    /// <param name="place">Where a redirect points, if the plan describes it.</param>
    /// <param name="closed">The shelter is not open.</param>
    /// <param name="signBearingDegrees">The way the sign's face points, or <see cref="Place.UnknownBearing"/>.</param>
    public void AddGuidance(Instruction instruction, Place? place, bool closed, int signBearingDegrees)
    {
        if (instruction.Advice == Advice.GoTo)
        {
            AddRedirect(instruction.To, place, closed, signBearingDegrees);
        }
        else if (instruction.Advice == Advice.ComeIn)
        {
            AddSaying(Symbols.Ring, Phrase.ComeIn, WideTextWidth);
        }
        else
        {
            ushort[] question = Lettering.Fit("?", BadgeWidth);
            AddSaying(question, Phrase.AskStaff, WideTextWidth);
            if (closed)
            {
                AddSaying(question, Phrase.NotOpen, WideTextWidth);
            }
        }
    }

    /// <summary>Something for staff, which has no symbol.</summary>
    /// <param name="value">Digits to show beside it, or "".</param>
    public void AddNotice(Phrase phrase, string value)
    {
        int first = Count;
        AddSaying(new ushort[0], phrase, value.Length == 0 ? WideTextWidth : TextWidth);
        for (int page = first; page < Count && value.Length > 0; page++)
        {
            this[page].Centre(Lettering.Fit(value, Frame.Width - ArrowLeft), ArrowLeft, Frame.Width - ArrowLeft);
        }
    }

    /// <summary>Capitals in the built-in letters, for when there can be no bitmaps. A '|' breaks the line.</summary>
    public void AddText(string english) => Add(new ushort[0], Lettering.Fit(english, WideTextWidth), WideTextWidth, japanese: false);

    private static ushort[] Direction(int bearingDegrees, int signBearingDegrees)
    {
        if (bearingDegrees == Place.UnknownBearing)
        {
            return new ushort[0];
        }

        // An arrow would be a guess where nobody has said which way the sign faces. Its reader faces the opposite way.
        return signBearingDegrees == Place.UnknownBearing
            ? Lettering.Fit(CompassPoints[Eighths(bearingDegrees)], Symbols.Size)
            : Symbols.Arrow(Eighths(bearingDegrees - signBearingDegrees + 540));
    }

    private static int Eighths(int degrees) => ((2 * degrees) + 45) / 90 % 8;

    private static ushort[] Distance(int metres)
    {
        int tenths = (metres + 50) / 100;
        return metres < 995 ? Lettering.Stack((metres < 10 ? 10 : (metres + 5) / 10 * 10).ToString(), "m")
            : Lettering.Stack(tenths < 1000 ? (tenths / 10) + "." + (tenths % 10) : (tenths / 10).ToString(), "km");
    }

    private void AddRedirect(int to, Place? place, bool closed, int signBearingDegrees)
    {
        int first = Count;
        ushort[] name = (place is null ? null : _art.Find(place.NameKey)) ?? new ushort[0];
        for (int left = 0; left < name.Length; left += TextWidth)
        {
            ushort[] page = new ushort[name.Length - left < TextWidth ? name.Length - left : TextWidth];
            Array.Copy(name, left, page, 0, page.Length);
            Add(Symbols.Walker, page, TextWidth, japanese: true);
        }

        if (name.Length > 0)
        {
            AddJapanese(Symbols.Walker, Phrase.GoThere, TextWidth);
        }

        if (closed)
        {
            AddJapanese(Symbols.Walker, Phrase.NotOpen, TextWidth);
        }

        string words = (closed ? Phrases.English(Phrase.NotOpen) + ". " : "") + Phrases.English(Phrase.GoThere) + "|SHELTER No." + to;
        Add(Symbols.Walker, Lettering.Fit(words, TextWidth), TextWidth, japanese: false);
        if (place is null)
        {
            return;
        }

        ushort[] direction = Direction(place.BearingDegrees, signBearingDegrees);
        ushort[] distance = Distance(place.DistanceMetres);
        for (int page = first; page < Count; page++)
        {
            this[page].Centre(direction, ArrowLeft, Symbols.Size);
            this[page].Centre(distance, DistanceLeft, Frame.Width - DistanceLeft);
        }
    }

    private void AddSaying(ushort[] symbol, Phrase phrase, int width)
    {
        AddJapanese(symbol, phrase, width);
        Add(symbol, Lettering.Fit(Phrases.English(phrase), width), width, japanese: false);
    }

    private void AddJapanese(ushort[] symbol, Phrase phrase, int width)
    {
        if (_art.Find((int)phrase) is { Length: > 0 } words)
        {
            Add(symbol, words, width, japanese: true);
        }
    }

    private void Add(ushort[] symbol, ushort[] words, int width, bool japanese)
    {
        var frame = new Frame();
        frame.Centre(words, TextLeft, width);
        if (_drill && japanese && _art.Find((int)Phrase.Drill) is { Length: > 0 } badge)
        {
            // Kanji this small cannot be read dark on light.
            frame.Centre(badge, 0, BadgeWidth);
        }
        else if (_drill)
        {
            frame.Centre(Lettering.Small(Phrases.English(Phrase.Drill)), 0, BadgeWidth);
            frame.Invert(0, BadgeWidth);
        }
        else
        {
            frame.Centre(symbol, 0, BadgeWidth);
        }

        _frames.Add(frame);
    }
}

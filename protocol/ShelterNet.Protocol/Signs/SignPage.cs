namespace ShelterNet.Protocol.Signs;

/// <summary>What one page is made of. It is drawn only when its turn comes, which many pages' never does.</summary>
internal sealed class SignPage
{
    private readonly ushort[] _symbol;
    private readonly int _wordsWidth;
    private readonly bool _drill;
    private Frame? _frame;

    public SignPage(ushort[] symbol, int wordsWidth, bool drill)
    {
        _symbol = symbol;
        _wordsWidth = wordsWidth;
        _drill = drill;
    }

    /// <summary>The words, where <see cref="Japanese"/> is null.</summary>
    public string English { get; set; } = "";

    public ArtPiece? Japanese { get; set; }

    /// <summary>The first column of <see cref="Japanese"/> that is on this page.</summary>
    public int JapaneseLeft { get; set; }

    /// <summary>"Drill" in Japanese.</summary>
    public ArtPiece? Badge { get; set; }

    /// <summary>Digits to show beside the words.</summary>
    public string? Value { get; set; }

    public ushort[]? Direction { get; set; }

    public ushort[]? Distance { get; set; }

    public Frame Frame => _frame ??= Draw();

    private Frame Draw()
    {
        var frame = new Frame();
        ushort[] words = Japanese?.Slice(JapaneseLeft, _wordsWidth) ?? Lettering.Fit(English, _wordsWidth);
        frame.Centre(words, SignPages.TextLeft, _wordsWidth);
        DrawSymbol(frame);
        if (Value is not null)
        {
            const int Width = Frame.Width - SignPages.ArrowLeft;
            frame.Centre(Lettering.Fit(Value, Width), SignPages.ArrowLeft, Width);
        }

        if (Direction is not null && Distance is not null)
        {
            frame.Centre(Direction, SignPages.ArrowLeft, Symbols.Size);
            frame.Centre(Distance, SignPages.DistanceLeft, Frame.Width - SignPages.DistanceLeft);
        }

        return frame;
    }

    private void DrawSymbol(Frame frame)
    {
        if (!_drill)
        {
            frame.Centre(_symbol, 0, SignPages.BadgeWidth);
        }
        else if (Badge is { Width: > 0 })
        {
            // Kanji this small cannot be read dark on light.
            frame.Centre(Badge.Columns, 0, SignPages.BadgeWidth);
        }
        else
        {
            frame.Centre(Lettering.Small(Phrases.English(Phrase.Drill)), 0, SignPages.BadgeWidth);
            frame.Invert(0, SignPages.BadgeWidth);
        }
    }
}

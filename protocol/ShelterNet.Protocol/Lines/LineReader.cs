using System;

namespace ShelterNet.Protocol.Lines;

/// <summary>
/// Reads a message in one pass: a header, then lines of a key and values, then "end".
/// Values that the caller does not ask for are skipped, which is what leaves room for new fields.
/// </summary>
/// <remarks>Loops use locals, and long scans use Array.IndexOf, because a terminal interprets this code.</remarks>
public sealed class LineReader
{
    private const int MaxWordLength = 32;
    private const int MaxDigits = 10;

    // "shelternet 1 " as two overlapping little-endian numbers, from bytes 0 and 5.
    private const long UsualStart = 0x6E7265746C656873;
    private const long UsualStartEnd = 0x20312074656E7265;
    private const int UsualStartBytes = 13;

    // The message and, unless it has one, a last line feed, which stops every loop without a test for the end.
    private readonly byte[] _bytes;
    private readonly int _length;
    private readonly char[] _word = new char[MaxWordLength];
    private int _at;
    private int _line = 1;

    /// <param name="kind">The last word of the header.</param>
    public LineReader(byte[] bytes, string kind, int mostBytes = Limits.MessageBytes)
    {
        _length = bytes.Length;
        if (_length > mostBytes)
        {
            throw new MessageException("the message is longer than " + mostBytes + " bytes");
        }

        _bytes = bytes;
        if (_length == 0 || bytes[_length - 1] != '\n')
        {
            _bytes = new byte[_length + 1];
            Array.Copy(bytes, _bytes, _length);
            _bytes[_length] = (byte)'\n';
        }

        if (!TryReadStart() || Word() != kind)
        {
            throw Problem("expected 'shelternet 1 " + kind + "'");
        }
    }

    /// <summary>The key of the present line, or "" where it has none that any release could know.</summary>
    public string Key { get; private set; } = "";

    /// <summary>Whether the present line has another value.</summary>
    public bool HasValue => SkipSpaces() != '\n';

    /// <summary>Moves to the next line; false at "end". A message cut short has no "end" and is refused.</summary>
    public bool NextLine()
    {
        int at = _bytes[_at] == '\n' ? _at : Array.IndexOf(_bytes, (byte)'\n', _at, _bytes.Length - _at);
        if (at + 1 == _bytes.Length)
        {
            _line += at < _length ? 1 : 0;
            throw Problem("the message stops before 'end'");
        }

        _at = at + 1;
        _line++;
        string key = TryWord() ?? "";
        Key = key;
        return key != "end";
    }

    /// <summary>The next word, or "" where the line has no more.</summary>
    public string Word() => TryWord() ?? throw Problem("a word must be at most 32 ASCII characters");

    /// <summary>The place of the next word among <paramref name="words"/>, or <paramref name="otherwise"/> for a word of a later release.</summary>
    public int OneOf(string[] words, int otherwise)
    {
        string? word = TryWord();
        for (int i = 0; i < words.Length; i++)
        {
            if (words[i] == word)
            {
                return i;
            }
        }

        return otherwise;
    }

    public int Number(int least, int most)
    {
        byte[] bytes = _bytes;
        int at = _at;
        int next;
        while ((next = bytes[at]) == ' ' || next == '\r')
        {
            at++;
        }

        bool negative = next == '-';
        int start = negative ? ++at : at;
        long value = 0;
        uint digit;
        while ((digit = (uint)(bytes[at++] - '0')) <= 9)
        {
            value = (value * 10) + digit;
        }

        next = bytes[_at = --at];
        value = negative ? -value : value;
        if (at == start || at - start > MaxDigits || value < least || value > most
            || (next != ' ' && next != '\n' && next != '\r'))
        {
            throw Problem("'" + Key + "' needs a whole number from " + least + " to " + most);
        }

        return (int)value;
    }

    public int Count() => Number(0, Limits.Count);

    public int SignedCount() => Number(-Limits.Count, Limits.Count);

    public int ShelterNumber() => Number(1, Limits.ShelterNumber);

    /// <summary>The rest of the line, undecoded: mscorlib has no text encodings.</summary>
    public byte[] Rest(int mostBytes)
    {
        SkipSpaces();
        int start = _at;
        int lineFeed = Array.IndexOf(_bytes, (byte)'\n', start, _bytes.Length - start);
        int carriageReturn = Array.IndexOf(_bytes, (byte)'\r', start, lineFeed + 1 - start);
        _at = carriageReturn < 0 ? lineFeed : carriageReturn;
        byte[] rest = new byte[_at - start];
        if (rest.Length > mostBytes)
        {
            throw Problem("'" + Key + "' has text longer than " + mostBytes + " bytes");
        }

        if (rest.Length > 0)
        {
            Array.Copy(_bytes, start, rest, 0, rest.Length);
        }

        return rest;
    }

    /// <summary>The rest of the line, which must be one run of printable ASCII or nothing.</summary>
    public string Text(int mostLength)
    {
        byte[] rest = Rest(mostLength);
        char[] text = new char[rest.Length];
        for (int i = 0; i < rest.Length; i++)
        {
            text[i] = rest[i] is >= (byte)'!' and <= (byte)'~' ? (char)rest[i] : throw Problem("'" + Key + "' must be ASCII with no spaces");
        }

        return text.Length == 0 ? "" : new string(text);
    }

    /// <summary>The rest of the line, as the bytes that it stands for.</summary>
    public byte[] Base64(int mostBytes) =>
        Base64Text.Decode(Rest((mostBytes + 2) / 3 * 4)) ?? throw Problem("'" + Key + "' is not Base64");

    /// <summary>All that follows the "end" line.</summary>
    public byte[] After()
    {
        _at = Array.IndexOf(_bytes, (byte)'\n', _at, _bytes.Length - _at);
        byte[] after = new byte[_at < _length ? _length - _at - 1 : 0];
        if (after.Length > 0)
        {
            Array.Copy(_bytes, _at + 1, after, 0, after.Length);
        }

        _at = _bytes.Length - 1;
        return after;
    }

    public MessageException Problem(string cause) => new("line " + _line + ": " + cause);

    internal int NumberOr(int otherwise, int least, int most)
    {
        try
        {
            return Number(least, most);
        }
        catch (MessageException)
        {
            return otherwise;
        }
    }

    /// <summary>Passes over the next word. Null where it is too long, or not printable ASCII.</summary>
    internal string? TryWord()
    {
        byte[] bytes = _bytes;
        char[] word = _word;
        int at = _at;
        int next;
        while ((next = bytes[at]) == ' ' || next == '\r')
        {
            at++;
        }

        int length = 0;
        while (next > ' ' && next <= '~' && length < MaxWordLength)
        {
            word[length++] = (char)next;
            next = bytes[at + length];
        }

        _at = at + length;
        if (next is ' ' or '\n' or '\r')
        {
            return length == 0 ? "" : new string(word, 0, length);
        }

        while (bytes[_at] is not ((byte)' ' or (byte)'\n' or (byte)'\r'))
        {
            _at++;
        }

        return null;
    }

    private bool TryReadStart()
    {
        if (_length > UsualStartBytes
            && BitConverter.ToInt64(_bytes, 0) == UsualStart && BitConverter.ToInt64(_bytes, 5) == UsualStartEnd)
        {
            _at = UsualStartBytes;
            return true;
        }

        // Notepad may have put a byte order mark before a configuration.
        _at = _length >= 3 && _bytes[0] == 0xEF && _bytes[1] == 0xBB && _bytes[2] == 0xBF ? 3 : 0;
        return Word() == "shelternet" && Word() == "1";
    }

    /// <returns>The first byte that is not a space.</returns>
    private int SkipSpaces()
    {
        int next;
        while ((next = _bytes[_at]) == ' ' || next == '\r')
        {
            _at++;
        }

        return next;
    }
}

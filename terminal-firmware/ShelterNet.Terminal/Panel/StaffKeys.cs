using ShelterNet.Protocol.Reports;
using ShelterNet.Protocol.Signs;

namespace ShelterNet.Terminal.Panel;

/// <summary>
/// What each key does. There are no menus and no long presses: a key does what its label says, the sign says what
/// happened, the counting buttons work in the middle of anything, and whatever is left half done goes away by itself.
/// </summary>
internal sealed class StaffKeys
{
    private const int AnswerWithinMs = 20_000;

    // A group's size shows for this long, and a second digit meanwhile is part of it.
    private const int SecondDigitWithinMs = 2000;
    private const int MissedKeyShowsMs = 6000;
    private const int NoDigits = -1;

    private readonly DoorTerminal _terminal;
    private readonly int _entropy;
    private Notice? _notice;
    private long _noticeUntilMs;
    private long _partyUntilMs = long.MaxValue;
    private int _typed = NoDigits;
    private long _typedAtMs;
    private int _newEvents;

    public StaffKeys(DoorTerminal terminal, int entropy)
    {
        _terminal = terminal;
        _entropy = entropy;
        InDoubt = terminal.HoldsEarlierEvent;
    }

    /// <summary>The terminal woke holding counts or a plan, and nobody has yet said whether they belong to this event.</summary>
    public bool InDoubt { get; set; }

    public Notice? NoticeAt(long uptimeMs) => uptimeMs < _noticeUntilMs ? _notice : null;

    /// <summary>Forgets a group's size that was typed and never used, so that it cannot multiply a later press.</summary>
    public void Tick(long uptimeMs)
    {
        if (uptimeMs >= _partyUntilMs)
        {
            _terminal.SetPartySize(1);
            _partyUntilMs = long.MaxValue;
        }
    }

    /// <summary>Drops the number being typed, and says so.</summary>
    public void Missed(long uptimeMs)
    {
        _terminal.SetPartySize(1);
        Show(new Notice(Phrase.KeyMissed), uptimeMs + MissedKeyShowsMs);
    }

    public void Press(Key key, long uptimeMs)
    {
        Phrase asked = NoticeAt(uptimeMs) is { } notice ? notice.Phrase : 0;
        switch (key)
        {
            // The rest of a number that has lost a digit is not a number.
            case <= Key.Enter when asked == Phrase.KeyMissed:
                Missed(uptimeMs);
                break;

            // Any count would be a wrong one. The second press counts one person, as usual.
            case Key.Admit or Key.SendOn or Key.Leave when asked == Phrase.PartyTooLarge && _typed != NoDigits:
                _typed = NoDigits;
                Tell(PartyTooLarge(), uptimeMs);
                break;
            case Key.Admit or Key.SendOn or Key.Leave:
                Count(key, asked, uptimeMs);
                break;
            case Key.Undo:
                Tell(new Notice(_terminal.Undo(uptimeMs) ? Phrase.Undone : Phrase.NothingToUndo), uptimeMs);
                break;
            case Key.Full or Key.AdmitAll:
                ToggleMode(key == Key.Full ? Mode.Full : Mode.AdmitAll, uptimeMs);
                break;
            case Key.ByHand:
                _terminal.CountByHand(!_terminal.CountsByHand, uptimeMs);
                Tell(new Notice(_terminal.CountsByHand ? Phrase.CountingByHand : Phrase.CountingByBeams), uptimeMs);
                break;
            case Key.Recount:
                _typed = NoDigits;
                Ask(new Notice(Phrase.EnterHeadCount, "?"), uptimeMs);
                break;
            case Key.NewEvent:
                Ask(new Notice(Phrase.ConfirmNewEvent), uptimeMs);
                break;
            case Key.Enter:
                Enter(asked, uptimeMs);
                break;
            case Key.Cancel:
                _terminal.SetPartySize(1);
                _notice = null;
                break;
            default:
                Type((int)key, asked, uptimeMs);
                break;
        }
    }

    private static Notice PartyTooLarge() => new(Phrase.PartyTooLarge, DoorTerminal.MaxPartySize.ToString());

    private void Count(Key key, Phrase asked, long uptimeMs)
    {
        if (key == Key.Admit)
        {
            _terminal.Admit(uptimeMs);
        }
        else if (key == Key.Leave)
        {
            _terminal.Leave(uptimeMs);
        }
        else
        {
            _terminal.SendOn(uptimeMs);
        }

        // The next arrival needs the sign, but a colleague who is typing a head count keeps it.
        _notice = asked is Phrase.EnterHeadCount or Phrase.KeyMissed ? _notice : null;
    }

    private void Type(int digit, Phrase asked, long uptimeMs)
    {
        if (asked == Phrase.EnterHeadCount)
        {
            int typed = _typed == NoDigits ? digit : (_typed * 10) + digit;
            _typed = typed > DoorTerminal.MaxRecount ? _typed : typed;
            Ask(new Notice(Phrase.EnterHeadCount, _typed.ToString()), uptimeMs);
            return;
        }

        bool goesOn = asked is Phrase.Party or Phrase.PartyTooLarge && _typed != NoDigits
            && uptimeMs - _typedAtMs < SecondDigitWithinMs;
        int people = goesOn ? (_typed * 10) + digit : digit;
        _typedAtMs = uptimeMs;
        if (people > DoorTerminal.MaxPartySize)
        {
            _typed = DoorTerminal.MaxPartySize;
            _terminal.SetPartySize(1);
            Ask(PartyTooLarge(), uptimeMs);
            return;
        }

        _typed = people;
        _terminal.SetPartySize(people);
        _partyUntilMs = uptimeMs + AnswerWithinMs;
        Show(new Notice(Phrase.Party, _terminal.PartySize.ToString()), uptimeMs + SecondDigitWithinMs);
    }

    private void Enter(Phrase asked, long uptimeMs)
    {
        if (asked == Phrase.ConfirmNewEvent)
        {
            _terminal.StartAfresh(_entropy ^ ++_newEvents, uptimeMs);
        }
        else if (asked == Phrase.EnterHeadCount && _typed != NoDigits)
        {
            _terminal.Recount(_typed, uptimeMs);
        }

        InDoubt = false;
        Notice? troubles = SelfTest.NoticesOf(_terminal.FaultsAt(uptimeMs), _terminal.SignAt(uptimeMs).Offline ? new Notice(Phrase.Offline) : null);
        Tell(new Notice(Phrase.Inside, _terminal.Occupancy.ToString(), asked is Phrase.ConfirmNewEvent or Phrase.EnterHeadCount ? null : troubles), uptimeMs);
    }

    private void ToggleMode(Mode mode, long uptimeMs)
    {
        mode = _terminal.Mode == mode ? Mode.FollowPlan : mode;
        _terminal.SetMode(mode, uptimeMs);
        Tell(new Notice(mode == Mode.Full ? Phrase.MarkedFull : mode == Mode.AdmitAll ? Phrase.AdmittingEveryone : Phrase.FollowingThePlan), uptimeMs);
    }

    private void Ask(Notice question, long uptimeMs) => Show(question, uptimeMs + AnswerWithinMs);

    private void Tell(Notice notice, long uptimeMs) => Show(notice, uptimeMs + notice.LastsMs);

    private void Show(Notice notice, long untilMs)
    {
        _notice = notice;
        _noticeUntilMs = untilMs;
    }
}

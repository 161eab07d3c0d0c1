"""Starts shortcuts and the installer as the desktop does, reads their windows, and prints what it saw as JSON."""

import contextlib
import ctypes
import json
import os
import sys
import time
from functools import partial

import pythoncom
import win32api
import win32con
import win32console
import win32event
import win32gui
import win32process
from win32com.shell import shell, shellcon

NEXT, SYSTEM_AWARE = 1, -2


def wait_for(condition):
    deadline = time.monotonic() + 240
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    return found


def start(path, program, *dropped):
    """The new process of that `program`. From the desktop, it inherits no console and no pipes."""

    def started():
        for pid in set(win32process.EnumProcesses()) - before:
            with contextlib.suppress(win32api.error):
                process = win32api.OpenProcess(win32con.PROCESS_ALL_ACCESS, False, pid)
                if win32process.GetModuleFileNameEx(process, 0).lower().endswith(program):
                    return process
        return None

    before = set(win32process.EnumProcesses())
    for stream in (win32console.STD_INPUT_HANDLE, win32console.STD_OUTPUT_HANDLE, win32console.STD_ERROR_HANDLE):
        ctypes.windll.kernel32.SetStdHandle(stream, None)
    win32console.FreeConsole()
    parameters = " ".join(f'"{name}"' for name in dropped)
    shell.ShellExecuteEx(shellcon.SEE_MASK_FLAG_NO_UI, 0, "open", path, parameters, nShow=win32con.SW_SHOW)
    return wait_for(started)


def has_ended(process):
    return win32event.WaitForSingleObject(process, 300) == win32event.WAIT_OBJECT_0


def window_of(process):
    found = []
    win32gui.EnumWindows(lambda window, _: found.append(window) or True, None)
    pid = win32process.GetProcessId(process)
    owned = (window for window in found if win32process.GetWindowThreadProcessId(window)[1] == pid)
    return next((w for w in owned if win32gui.IsWindowVisible(w) and win32gui.GetClassName(w) == "#32770"), None)


def text_in(window):
    children, texts = [], []
    win32gui.EnumChildWindows(window, lambda child, _: children.append(child) or True, None)
    for child in filter(win32gui.IsWindowVisible, children):
        buffer = ctypes.create_unicode_buffer(4000)
        ctypes.windll.user32.SendMessageW(child, win32con.WM_GETTEXT, len(buffer), buffer)
        texts.append(buffer.value)
    return " ".join(texts)


def steady_text_in(window):
    """None if it changed while it was read. A window answers only when its program has finished what it was doing."""
    text = text_in(window)
    return text if text == text_in(window) else None


def console(link):
    """What stands in its console when it asks for a key, which is then pressed."""
    process = start(link, "cmd.exe")
    pid = win32process.GetProcessId(process)
    wait_for(lambda: ctypes.windll.kernel32.AttachConsole(pid))
    screen, keyboard = (
        win32console.PyConsoleScreenBufferType(
            ctypes.windll.kernel32.CreateFileW(name, 0xC0000000, 3, None, 3, 0, None)
        )
        for name in ("CONOUT$", "CONIN$")
    )

    def shown():
        return screen.ReadConsoleOutputCharacter(8000, win32console.PyCOORDType(0, 0))

    wait_for(lambda: "Press any key" in shown())
    text, key = " ".join(shown().split()), win32console.PyINPUT_RECORDType(win32console.KEY_EVENT)
    key.KeyDown, key.RepeatCount, key.Char = True, 1, "\r"
    keyboard.WriteConsoleInput([key])
    wait_for(lambda: has_ended(process))
    return text


def message(link, *dropped):
    process = start(link, "pythonw.exe", *dropped)
    box = wait_for(lambda: window_of(process))
    text = text_in(box)
    win32gui.PostMessage(box, win32con.WM_CLOSE, 0, 0)
    wait_for(lambda: has_ended(process))
    return text


def resolution(link):
    """The dots per inch at which its first dialog is drawn, and its width in the screen's pixels."""
    # Otherwise sizes come in the pixels of Wine's desktop, which keeps the resolution with which it started.
    ctypes.windll.user32.SetThreadDpiAwarenessContext(ctypes.c_void_p(SYSTEM_AWARE))
    process = start(link, "pythonw.exe")
    window = wait_for(lambda: window_of(process))
    left, _, right, _ = win32gui.GetWindowRect(window)
    drawn = {"dpi": ctypes.windll.user32.GetDpiForWindow(window), "width": right - left}
    win32gui.PostMessage(window, win32con.WM_CLOSE, 0, 0)
    wait_for(lambda: has_ended(process))
    return drawn


def dialogs(started_as, steps, *arguments):
    """The text of each dialog. Each step is what to choose or type in one before its first button is pressed."""
    process, seen, answered = start(started_as, "pythonw.exe", *arguments), [], None

    def next_dialog():
        with contextlib.suppress(win32api.error):
            window = window_of(process)
            return window not in (None, answered) and win32gui.GetDlgItem(window, NEXT) and window
        return None

    for step in json.loads(steps):
        answered = wait_for(next_dialog)
        seen.append(wait_for(partial(steady_text_in, answered)))
        for number, typed in step.items():
            control = win32gui.GetDlgItem(answered, int(number))
            if typed is None:
                win32gui.PostMessage(control, win32con.BM_CLICK, 0, 0)
            elif isinstance(typed, int):
                win32gui.SendMessage(control, win32con.CB_SETCURSEL, typed, 0)
                win32gui.PostMessage(answered, win32con.WM_COMMAND, win32con.CBN_SELCHANGE << 16 | int(number), control)
                wait_for(partial(win32gui.IsWindowEnabled, win32gui.GetDlgItem(answered, NEXT)))
            else:
                ctypes.windll.user32.SendMessageW(control, win32con.WM_SETTEXT, 0, typed)
        if str(win32con.IDCANCEL) not in step:
            win32gui.PostMessage(answered, win32con.WM_COMMAND, NEXT, 0)
    wait_for(lambda: has_ended(process))
    return seen


def watch(link, *dropped):
    """Prints its dialog's text, place and X window for each line that it is sent, while real keys are pressed."""
    ctypes.windll.user32.SetThreadDpiAwarenessContext(ctypes.c_void_p(SYSTEM_AWARE))
    with os.fdopen(os.dup(0)) as requests, os.fdopen(os.dup(1), "w", 1) as answers:
        process = start(link, "pythonw.exe", *dropped)
        for _ in requests:
            seen = "", None, None
            with contextlib.suppress(win32api.error):
                if (window := window_of(process)) and (text := steady_text_in(window)):
                    x_window = ctypes.windll.user32.GetPropW(window, "__wine_x11_whole_window")
                    seen = text, win32gui.GetWindowRect(window), x_window
            print(json.dumps(seen), file=answers)
    return wait_for(lambda: has_ended(process))


def target(link):
    shortcut = pythoncom.CoCreateInstance(
        shell.CLSID_ShellLink, None, pythoncom.CLSCTX_INPROC_SERVER, shell.IID_IShellLink
    )
    shortcut.QueryInterface(pythoncom.IID_IPersistFile).Load(link)
    return shortcut.GetPath(0)[0]


def pages(setup):
    def next_page():
        """Its text, once it waits for Next. The page that copies the files goes on by itself."""
        # On a slow PC, a box without Next comes first, while the installer checks itself.
        with contextlib.suppress(win32api.error):
            if not (window := window_of(process)):
                return None
            text = text_in(window)
            waits = win32gui.IsWindowEnabled(win32gui.GetDlgItem(window, NEXT))
            return waits and text not in seen and text == steady_text_in(window) and text
        return None

    process, seen = start(setup, "setup.exe"), []
    while not seen or "Finish" not in seen[-1]:
        seen.append(wait_for(next_page))
        win32gui.PostMessage(window_of(process), win32con.WM_COMMAND, NEXT, 0)
    wait_for(lambda: has_ended(process))
    return seen


if __name__ == "__main__":
    with os.fdopen(os.dup(1), "w") as answer:
        print(json.dumps(globals()[sys.argv[1]](*sys.argv[2:])), file=answer)

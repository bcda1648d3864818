// The program that the suite's steps run. It starts much faster under Wine than a script would.
// With no known first argument it reports how it was started, so a copy also stands in for sh.exe and pwsh.exe.
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>
#include <windows.h>
#include <tlhelp32.h>

static volatile BOOL interrupted = FALSE;

static BOOL WINAPI on_ctrl(DWORD event) {
  interrupted = TRUE;
  return TRUE;
}

static void print_json_text(const wchar_t *text) {
  putchar('"');
  for (; *text; text++) printf("\\u%04x", *text);
  putchar('"');
}

static void report(void) {
  printf("{\"line\":");
  print_json_text(GetCommandLineW());

  printf(",\"env\":[\"\"");
  for (wchar_t *entry = GetEnvironmentStringsW(); *entry; entry += wcslen(entry) + 1) {
    if (wcsncmp(entry, L"BELT_", 5) != 0 && wcsncmp(entry, L"MSYS", 4) != 0) continue;
    putchar(',');
    print_json_text(entry);
  }
  puts("]}");
}

// Adds a line to the file "events" of the working folder.
static void note(const wchar_t *event) {
  FILE *file = fopen("events", "ab");
  fprintf(file, "%ls\n", event);
  fclose(file);
}

// Wine's console sends no event but Ctrl+C. This delivers Ctrl+Break as Windows does: on a new thread, in CtrlRoutine.
static void send_break_to_parent(void) {
  HANDLE snapshot = CreateToolhelp32Snapshot(TH32CS_SNAPPROCESS, 0);
  PROCESSENTRY32 entry = {.dwSize = sizeof entry};
  BOOL found = Process32First(snapshot, &entry);
  while (found && entry.th32ProcessID != GetCurrentProcessId()) found = Process32Next(snapshot, &entry);

  HANDLE parent = OpenProcess(PROCESS_ALL_ACCESS, FALSE, entry.th32ParentProcessID);
  void *routine = GetProcAddress(GetModuleHandleW(L"kernelbase.dll"), "CtrlRoutine");
  CreateRemoteThread(parent, NULL, 0, routine, (void *)CTRL_BREAK_EVENT, 0, NULL);
}

int wmain(int count, wchar_t **args) {
  const wchar_t *action = count > 1 ? args[1] : L"";
  const wchar_t *word = count > 2 ? args[2] : L"";

  if (wcscmp(action, L"exit") == 0) return _wtoi(word);

  if (wcscmp(action, L"say") == 0) {
    printf("%ls\n", word);
  } else if (wcscmp(action, L"note") == 0) {
    note(word);
  } else if (wcscmp(action, L"read") == 0) {
    char line[100];
    note(L"reading");
    if (fgets(line, sizeof line, stdin)) printf("read %s", line);
  } else if (wcscmp(action, L"nap") == 0) {
    note(L"ready");
    Sleep(60000);
  } else if (wcscmp(action, L"tidy") == 0) {
    SetConsoleCtrlHandler(on_ctrl, TRUE);
    note(L"ready");
    while (!interrupted) Sleep(20);
    Sleep(1000); // The tidying, which belt has to wait for.
    note(L"tidied");
  } else if (wcscmp(action, L"ignore") == 0) {
    SetConsoleCtrlHandler(on_ctrl, TRUE);
    note(L"ready");
    while (!interrupted) Sleep(20);
    note(L"ignored");
    Sleep(60000);
  } else if (wcscmp(action, L"break") == 0) {
    send_break_to_parent();
    Sleep(60000);
  } else {
    report();
  }

  return 0;
}

"""Writes fields.tsv: numeric fields, and what gfortran's formatted READ makes of each. Run it in this folder."""
import random
import subprocess
import tempfile

READER = """
program fields
  character(20) :: form, field
  integer :: status
  integer(8) :: whole
  real(8) :: value
  do
    read (*, '(2A20)', end=9) form, field
    if (form(5:5) == 'I') then
      read (field, form, iostat=status) whole
      value = whole
    else
      read (field, form, iostat=status) value
    end if
    if (status == 0) write (*, '(ES25.17E3)') value
    if (status /= 0) write (*, '(A)') 'nan'
  end do
9 end program
"""

random.seed(1967)
pick = random.choice


def digits(most):
    return "".join(random.choices("0123456789", k=random.randint(1, most)))


def case():
    kind, width = pick([("I", 5), ("I", 10), ("F", 10), ("F", 10), ("E", 12), ("D", 20)])
    text = pick(["", "", "-", "+"]) + digits(width // 2)
    if kind != "I":
        text = pick([text, text + ".", text + "." + digits(width // 2), "." + digits(6), "-." + digits(6)])
        text += pick(["", "", "", pick(["E", "e", "D", "d", "Q", "E+", "E-", "D-", "+", "-"]) + digits(2)])
    for _ in range(pick([0, 0, 1, 2])):
        at = random.randint(1, len(text))
        text = text[:at] + pick("       .-Ox") + text[at:]
    text = (" " * random.randint(0, width) + text)[-width:].ljust(width)
    return f"({pick(['BN', 'BZ'])},{kind}{width}{'' if kind == 'I' else pick(['.0', '.0', '.3', '.4'])})", text


cases = [case() for _ in range(1500)]
with tempfile.TemporaryDirectory() as folder:
    compiler = ["gfortran", "-x", "f95", "-ffree-form", "-o", "fields", "-"]
    subprocess.run(compiler, input=READER, text=True, cwd=folder, check=True)
    cards = "".join(f"{form:20}{text:20}\n" for form, text in cases)
    values = subprocess.run(f"{folder}/fields", input=cards, text=True, capture_output=True, check=True).stdout.split()
with open("fields.tsv", "w") as table:
    for (form, text), value in zip(cases, values):
        result = repr(float(value)).replace("nan", "error").replace("inf", "Infinity")
        print(form, f"|{text}|", result, sep="\t", file=table)

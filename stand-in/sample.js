/** A small shop, and a pull request that teaches it to ship pallets. */

export const PARCEL = "src/main/java/shop/Parcel.java";
export const LABELS = "src/main/java/shop/Labels.java";
export const POSTAGE = "src/main/java/shop/Postage.java";
export const CUSTOMS = "src/main/java/shop/Customs.java";

export const shop = {
  "README.md": "# Shop\n",
  [PARCEL]: `package shop;

public sealed interface Parcel {
    record Letter(int grams) implements Parcel {}
    record Tube(int length) implements Parcel {}
    record Box(int kilos) implements Parcel {}
}
`,
  [LABELS]: `package shop;

class Labels {
    String title(Parcel parcel) {
        return switch (parcel) {
            case Parcel.Letter letter -> "Letter";
            case Parcel.Tube tube -> "Tube";
            case Parcel.Box box -> "Box";
        };
    }
}
`,
  [POSTAGE]: `package shop;

class Postage {
    int cents(Parcel parcel) {
        return switch (parcel) {
            case Parcel.Letter letter -> 95;
            case Parcel.Tube tube -> 450;
            case Parcel.Box box -> 700 + 50 * box.kilos();
            default -> 0;
        };
    }
}
`,
  [CUSTOMS]: `package shop;

class Customs {
    boolean needsDeclaration(Parcel parcel) {
        if (parcel instanceof Parcel.Box box) return box.kilos() > 2;
        if (parcel instanceof Parcel.Tube) return true;
        return false;
    }
}
`,
};

/** Gives an error in `Labels`, which is in the diff, and a warning and a notice in files that are not. */
export const addPallet = {
  [PARCEL]: shop[PARCEL].replace(/}\n$/, "    record Pallet(int kilos) implements Parcel {}\n}\n"),
  [LABELS]: shop[LABELS].replace('"Box"', '"Box, " + box.kilos() + " kg"'),
};

/** Gives the warning and the notice only. */
export const addPalletWithLabel = {
  ...addPallet,
  [LABELS]: withPalletCase(addPallet[LABELS], '"Pallet"'),
};

export function withPalletCase(source, value) {
  return source.replace(/ *case Parcel.Box.*\n/, `$&            case Parcel.Pallet pallet -> ${value};\n`);
}

export const INVOICE = "src/main/java/billing/Invoice.java";

/** Another repository, which uses the shop's jar. */
export const billing = {
  [INVOICE]: `package billing;

import shop.Parcel;

class Invoice {
    String article(Parcel parcel) {
        return switch (parcel) {
            case Parcel.Letter letter -> "POST-1";
            case Parcel.Tube tube -> "POST-2";
            case Parcel.Box box -> "FREIGHT-1";
        };
    }
}
`,
};

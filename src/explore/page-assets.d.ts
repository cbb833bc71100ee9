// The types of "#xmlkit-page", the module that scripts/build-page.js makes from page/.
export declare const script: string;
export declare const style: string;
